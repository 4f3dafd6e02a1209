package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** {@code --project} on changed copies of the lessons. The manual's test runs them as they are. */
class ProjectTest {
  @TempDir Path parent;
  @TempDir Path output;
  private Lessons project;

  @BeforeEach
  void copyTheLessons() throws IOException {
    project = Lessons.copyTo(parent.resolve("my lock"));
  }

  private void breakTheLock() throws IOException {
    project.edit(Lessons.LOCK, "serving != ticket", "serving > ticket");
  }

  private String inXml(String path) throws Exception {
    Document xml =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(output.resolve("junit.xml").toFile());
    return XPathFactory.newDefaultInstance().newXPath().evaluate(path, xml);
  }

  @Test
  void aFaultIsFoundReportedAndReplayed() throws Exception {
    breakTheLock();

    Ran ran = project.run("check", "--tasks", 2, "--only", "contention", "--report", output);

    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(inXml("//testcase[@name='Exclusion']/failure")).contains("TicketLock.java:14 lock");
    assertThat(inXml("//testcase[@name='verdict']/failure/@type")).isEqualTo("violated");
    assertThat(inXml("/testsuites/@failures")).isEqualTo(inXml("count(//failure)"));
    assertThat(output.resolve("report.html")).content().contains("while (serving");
    Path trace = output.resolve("ticket-contention-Exclusion.trace.json");
    assertThat(project.run("replay", trace).code()).isOne();
    project.edit(Lessons.LOCK, "serving > ticket", "serving != ticket");
    project.run("replay", trace).isBadInput("stops fitting");
    assertThat(project.folder().resolve("target")).doesNotExist();
  }

  @Test
  void anInconclusiveCheckIsAnErrorInTheXml() throws Exception {
    Ran ran = project.run("check", "--timeout", "1ms", "--report", output);

    assertThat(ran.code()).as(ran.err()).isEqualTo(3);
    assertThat(inXml("//testcase[@name='verdict']/error/@type")).isEqualTo("inconclusive");
    assertThat(inXml("count(//testcase[not(error)])")).isEqualTo("0");
  }

  @Test
  void aBranchThatNoScenarioReachesIsNoPass() throws IOException {
    project.edit(Lessons.LOCK, "= draw();", "= draw();\nif (ticket < 0) {\nreturn;\n}");

    Ran ran = project.run("check");

    assertThat(ran.code()).as(ran.err()).isEqualTo(3);
    assertThat(ran.out()).contains("EveryBranchReached", "TicketLock.java:15");
  }

  @Test
  void anAssertAndTheLookUpOfAHandleNeedNotFail() throws IOException {
    project.edit(
        Lessons.LOCK, "= draw();", "= draw();\nassert ticket >= 0 && ticket < NUMBERS : ticket;");
    project.edit(
        Lessons.LOCK,
        "NUMBERS = 8;",
        """
        NUMBERS = 8;
        static {
          try {
            java.lang.invoke.MethodHandles.lookup().findVarHandle(TicketLock.class, "serving", int.class);
          } catch (NoSuchFieldException | IllegalAccessException e) {
            throw new ExceptionInInitializerError(e);
          }
        }
        """);

    Ran ran = project.run("check");

    assertThat(ran.code()).as(ran.out() + ran.err()).isZero();
  }

  @Test
  void withMoreTasksThanNumbersNothingIsProved() throws IOException {
    project.edit("specs/TicketProof.tla", "<= Numbers", "<= Numbers + 1");

    assertThat(project.run("prove").out()).contains("does not preserve");
  }

  @Test
  void theClassesAloneAreEnough() throws IOException {
    breakTheLock();
    Path classes = project.folder().resolve("target/classes");
    List<String> args = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
    Stream.of(
            Lessons.LOCK,
            Lessons.PRIMITIVE,
            Lessons.VIEW,
            "src/test/java/lessons/TicketClient.java")
        .forEach(file -> args.add(project.folder().resolve(file).toString()));
    assertThat(
            ToolProvider.getSystemJavaCompiler().run(null, null, null, args.toArray(String[]::new)))
        .isZero();
    Path services = classes.resolve(Lessons.SERVICES.replace("src/test/resources/", ""));
    Files.createDirectories(services.getParent());
    Files.copy(project.folder().resolve(Lessons.SERVICES), services);
    Lessons compiled = new Lessons(classes);

    Ran ran = compiled.run("check", "--tasks", 2, "--only", "contention", "--format", "json");

    assertThat(ran.violated()).as(ran.err()).contains("Exclusion");
    compiled
        .run("audit", project.folder().resolve("patches/opaque-store.patch"))
        .isBadInput("has no sources");
  }

  @Test
  void aFolderWithNoPrimitiveGetsOneLine() throws IOException {
    Files.delete(project.folder().resolve(Lessons.SERVICES));

    project
        .run("list")
        .isBadInput("has no primitive; name the class of one in " + Lessons.SERVICES);
    new Lessons(output).run("check").isBadInput("has no primitive");
    new Lessons(output.resolve("absent")).run("check").isBadInput("no such project");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LOCK      | int ticket = draw(); | int ticket = drew(); | TicketLock.java:13: does not compile
          VIEW      | number("serving")    | number("served")     | TicketView.java:16
          VIEW      | "issued", (int)      | "drawn", (int)       | drawn
          VIEW      | (int) lock.number("serving") | new Object() | java.lang.Object
          SERVICES  | lessons.Ticket       | lessons.Tiket        | lessons.Tiket, which is not a class of the project
          SERVICES  | lessons.Ticket       | lessons.TicketView   | does not implement Primitive
          PRIMITIVE | "ticket"             | "my ticket"          | only letters, digits
          PRIMITIVE | specs/Ticket.tla     | specs/Tiket.tla      | Tiket.tla
          PRIMITIVE | .tasks(tasks)        | .tasks(tasks / 0)    | Ticket.scenarios throws java.lang.ArithmeticException
          POM       | </project>           | </projec>            | cannot read
          """)
  void aMistakeGetsOneLine(String part, String old, String changed, String cause)
      throws IOException {
    String file =
        switch (part) {
          case "LOCK" -> Lessons.LOCK;
          case "VIEW" -> Lessons.VIEW;
          case "SERVICES" -> Lessons.SERVICES;
          case "PRIMITIVE" -> Lessons.PRIMITIVE;
          default -> "pom.xml";
        };
    project.edit(file, old, changed);

    project.run("check", "--tasks", 2, "--only", "contention").isBadInput(cause);
  }

  @Test
  void aChangeToTheSpecAloneIsAuditedByTheExplorerAndByTlc() throws Exception {
    for (String command :
        List.of(
            "init", "add .", "-c user.name=T -c user.email=t@example.invalid commit -m Begin")) {
      ProcessBuilder git = new ProcessBuilder(("git " + command).split(" ", -1));
      assertThat(Ran.Started.of(git.directory(parent.toFile()), output).finish().code()).isZero();
    }
    project.edit("specs/Ticket.tla", "/\\ serving' = After(serving)", "/\\ serving' = serving");

    Ran ran = project.run("audit", "--against", "HEAD", "--tasks", 2, "--format", "json");

    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(ran.violated()).contains("RefinesAlgorithm", "NoDeadlock");
  }

  @Test
  void aLockOfTheProjectIsFoundByItsName() throws IOException {
    Files.copy(
        project.folder().resolve("guides/SpinLock.java"),
        project.folder().resolve("src/main/java/SpinLock.java"));

    Ran ran =
        project.run("mutate", "--lock", "SpinLock", "--tasks", 2, "--match", "SpinLock.unlock");

    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.out()).containsPattern("violated .*drop the call of set \\(RefinesContract");
  }
}
