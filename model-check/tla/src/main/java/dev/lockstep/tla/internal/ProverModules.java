package dev.lockstep.tla.internal;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Stands in for the modules that come with the proof system TLAPS, which a spec extends for the
 * sake of its proofs. A stand-in extends what the real module does, and has no theorem. It has the
 * real one's operators by name alone, so that theorems can be stated: to evaluate one is an error.
 */
public final class ProverModules {
  private static final String TLAPS = "TLAPS";

  private record Outline(List<String> extended, String operators) {}

  /** One of the community's modules, which a stand-in extends only if it is there. */
  private static final String FUNCTIONS = "Functions";

  private static final Map<String, Outline> OUTLINES =
      Map.ofEntries(
          entry(
              TLAPS,
              new Outline(
                  List.of(),
                  """
                  SMT SMTT(a) Z3 Z3T(a) CVC3 CVC3T(a) CVC4 CVC4T(a) Yices YicesT(a) veriT veriTT(a)
                  Zipper ZipperT(a) Spass SpassT(a) LS4 LS4T(a) PTL Zenon ZenonT(a) SlowZenon
                  Isa IsaT(a) IsaM(a) IsaMT(a,b) IsaWithSetExtensionality SetExtensionality
                  NoSetContainsEverything SimpleArithmetic Auto Force Blast AutoBlast AllProvers
                  AllProversT(a) AllSMT AllSMTT(a) AllIsa AllIsaT(a) ExpandENABLED ExpandCdot
                  AutoUSE Lambdify ENABLEDaxioms LevelComparison""")),
          entry(
              "NaturalsInduction",
              new Outline(
                  List.of("Integers"),
                  """
                  NatInductiveDefHypothesis(a,b,c(_,_)) NatInductiveDefConclusion(a,b,c(_,_))
                  FiniteNatInductiveDefHypothesis(a,b,c(_,_),d,e)
                  FiniteNatInductiveDefConclusion(a,b,c(_,_),d,e)""")),
          entry(
              "WellFoundedInduction",
              new Outline(
                  List.of("NaturalsInduction"),
                  """
                  IsTransitivelyClosedOn(a,b) IsWellFoundedOn(a,b) SetLessThan(a,b,c)
                  WFDefOn(a,b,c(_,_)) OpDefinesFcn(a,b,c(_,_)) WFInductiveDefines(a,b,c(_,_))
                  WFInductiveUnique(a,b(_,_)) TransitiveClosureOn(a,b) OpToRel(a(_,_),b)
                  PreImage(a(_),b,c) LexPairOrdering(a,b,c,d) LexProductOrdering(a,b,c)""")),
          entry(
              "FiniteSetTheorems",
              new Outline(
                  List.of("FiniteSets", "Integers", "Functions", "WellFoundedInduction"),
                  "FiniteSubsetsOf(a) StrictSubsetOrdering(a)")),
          entry("SequenceTheorems", new Outline(List.of("Sequences", "Functions"), "")),
          entry("FunctionTheorems", new Outline(List.of("Functions", "Integers"), "")),
          entry("BagsTheorems", new Outline(List.of("Bags", "FiniteSets"), "")));

  private ProverModules() {}

  /** Returns the text of the stand-in, if there is one. */
  public static Optional<String> text(Model model, String name) {
    return Optional.ofNullable(OUTLINES.get(name)).map(outline -> write(model, name, outline));
  }

  private static String write(Model model, String name, Outline outline) {
    List<String> extended =
        outline.extended.stream()
            .filter(each -> !each.equals(FUNCTIONS) || Files.exists(model.fileOf(each)))
            .toList();
    // TLC cannot evaluate a CHOOSE that has no bounds. A prover's name means TRUE.
    String body = name.equals(TLAPS) ? " == TRUE\n" : " == CHOOSE any : TRUE\n";
    return "---- MODULE %s ----\n%s\n%s====\n"
        .formatted(
            name,
            extended.isEmpty() ? "" : "EXTENDS " + String.join(", ", extended),
            Stream.of(outline.operators.split("\\s+", -1))
                .filter(operator -> !operator.isEmpty())
                .map(operator -> operator + body)
                .collect(joining()));
  }

  /** Returns what to add to an error, if it may come from what these stand-ins lack. */
  public static String hint(String error, Collection<String> standIns) {
    boolean likely =
        error.contains("Unknown operator") || standIns.stream().anyMatch(error::contains);
    return standIns.isEmpty() || !likely
        ? ""
        : " (Lockstep has only an outline of %s; give the library folder of TLAPS, and the community's modules, with --library)"
            .formatted(String.join(", ", standIns));
  }
}
