package dev.lockstep.report.internal;

import dev.lockstep.refinement.internal.Bounds;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Results in the XML that CI servers read. Each scenario or model is a suite, and each property a
 * case. A violation is a failure, and an inconclusive result an error. The last suite has the
 * verdict of the whole command, which may fail although no property does.
 */
final class JUnitXml {
  private record Case(String name, double seconds, String verdict, String message, String text) {}

  private record Suite(String name, List<Case> cases, String notes) {}

  private final XMLStreamWriter xml;

  private JUnitXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  /** Takes the command's verdict as JSON has it, and its last words. */
  static String of(List<Group> groups, String verdict, String lastWords) {
    List<Suite> suites = new ArrayList<>(groups.stream().map(JUnitXml::suiteOf).toList());
    suites.add(
        new Suite(
            "lockstep",
            List.of(new Case("verdict", 0, verdict, "Verdict: " + verdict, lastWords)),
            lastWords));
    StringWriter text = new StringWriter();
    try {
      new JUnitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).write(suites);
    } catch (XMLStreamException e) {
      throw new IllegalStateException("cannot write XML", e);
    }
    return text.toString();
  }

  private static Suite suiteOf(Group group) {
    Bounds bounds = group.bounds();
    return new Suite(
        group.primitive() + "." + bounds.subject() + (bounds.semantics().isWeak() ? " (weak)" : ""),
        group.findings().stream()
            .map(
                finding ->
                    new Case(
                        finding.name(),
                        group.seconds() / group.findings().size(),
                        Json.word(finding.outcome()),
                        finding.detail(),
                        finding.counterexample().orElse("")))
            .toList(),
        TextReport.of(group));
  }

  private void write(List<Suite> suites) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    start(
        "testsuites",
        "lockstep",
        suites.stream().flatMap(suite -> suite.cases().stream()).toList());
    for (Suite suite : suites) {
      start("testsuite", suite.name(), suite.cases());
      for (Case each : suite.cases()) {
        write(suite, each);
      }
      xml.writeStartElement("system-out");
      xml.writeCharacters(legal(suite.notes()));
      xml.writeEndElement();
      xml.writeEndElement();
    }
    xml.writeEndDocument();
    xml.flush();
  }

  private void start(String element, String name, List<Case> cases) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    xml.writeAttribute("name", legal(name));
    xml.writeAttribute("tests", String.valueOf(cases.size()));
    for (String problem : List.of("failure", "error")) {
      xml.writeAttribute(
          problem + "s",
          String.valueOf(cases.stream().filter(each -> problemOf(each).equals(problem)).count()));
    }
    xml.writeAttribute("time", seconds(cases.stream().mapToDouble(Case::seconds).sum()));
  }

  private void write(Suite suite, Case each) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", legal(suite.name()));
    xml.writeAttribute("name", legal(each.name()));
    xml.writeAttribute("time", seconds(each.seconds()));
    if (!problemOf(each).isEmpty()) {
      xml.writeStartElement(problemOf(each));
      xml.writeAttribute("type", each.verdict());
      xml.writeAttribute("message", legal(each.message()));
      xml.writeCharacters(legal(each.text()));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private static String problemOf(Case each) {
    return switch (each.verdict()) {
      case "holds" -> "";
      case "inconclusive" -> "error";
      default -> "failure";
    };
  }

  private static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.3f", seconds);
  }

  /** XML has no way to write most control characters, which a user's strings may have. */
  private static String legal(String text) {
    return text.replaceAll(
        "[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "?");
  }
}
