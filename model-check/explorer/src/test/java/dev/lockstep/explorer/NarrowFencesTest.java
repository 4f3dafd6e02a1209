package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.Semantics;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** On generated programs, the load-load and store-store fences order what the axioms say. */
class NarrowFencesTest {
  private static final String SEND = "F.ss,F.ss,F.ss,F.ss,F.rel,F.ll";
  private static final String RECEIVE = "F.ll,F.ll,F.ll,F.ll,F.acq,F.ss";

  /** Each argument lists the choices for one operation. */
  private static Arbitrary<String> task(String... choices) {
    return Combinators.combine(
            Stream.of(choices).map(each -> Arbitraries.of(each.split(",", -1))).toList())
        .as(operations -> String.join(" ", operations));
  }

  private static Arbitrary<String> program(List<Arbitrary<String>> tasks) {
    return Combinators.combine(tasks).as(each -> String.join(" | ", each));
  }

  /**
   * One task sends on y, and another receives on y or z. A third relays from y to z, or meddles.
   */
  private static Arbitrary<String> passing(String first, String last, String meddling) {
    return program(
        List.of(
            task(first, SEND, "Wy1,Wy1,Xy1.acq,Wy1.rel"),
            task("Ry,Ry,Ry,Rz,Ry.acq,Rz.acq,Ay1.rel", "?", RECEIVE, last),
            task("Ry,Ry.acq", "?", meddling, SEND, "Wz1,Wz1.rel,Ay1.acq")));
  }

  @Provide
  Arbitrary<String> atomic() {
    return passing("Wx1,Wx1,Wx1,Rx,Xx1.acq", "Rx,Rx,Rx,Wx2,Xx2.rel", "Rx,Wx3,F.ll,F.acq");
  }

  @Provide
  Arbitrary<String> plain() {
    return passing(
        "Wx1.plain,Wx1.plain,Wx1.plain,Wx1,Rx.plain",
        "Rx.plain,Rx.plain,Rx.plain,Rx,Wx2.plain,Xx2.rel",
        "F.ll,F.ll,F.acq,F.acq,Wx3.plain");
  }

  @Provide
  Arbitrary<String> withVolatiles() {
    return passing("Wx1,Wx1.vol,Rx.vol", "Rx,Rx.vol,Wx2.vol", "Rx.vol,Wx3.vol,F");
  }

  private static Set<List<Long>> outcomes(String text) {
    return Litmus.explore(LitmusTest.WEAK, Operation.parse(text)).outcomes(Litmus.FIELDS);
  }

  private static String withoutThem(String text) {
    return text.replaceAll("F\\.(ll|ss) ", "");
  }

  @Property(tries = 200, seed = "21")
  void theOutcomesAreThoseOfTheAxioms(@ForAll("atomic") String text) {
    Set<List<Long>> outcomes = outcomes(text);
    assertThat(outcomes)
        .isEqualTo(new Executions(Operation.parse(text), Axioms.Order.LOCKSTEP).outcomes);
    requireBoth(outcomes.equals(outcomes(withoutThem(text))));
  }

  @Property(tries = 200, seed = "22")
  void theRacesAreThoseOfTheAxiomsUnderBothModels(@ForAll("plain") String text) {
    List<List<Operation>> programs = Operation.parse(text);
    boolean racy = new Executions(programs, Axioms.Order.LOCKSTEP).racy;
    assertThat(Litmus.explore(LitmusTest.WEAK, programs).racyField().isPresent()).isEqualTo(racy);
    assertThat(Litmus.explore(Semantics.DEFAULT, programs).racyField().isPresent()).isEqualTo(racy);
    requireBoth(racy);
  }

  @Property(tries = 100, seed = "23")
  void theyLieBetweenNoFenceAndOneThatAcquiresOrReleases(@ForAll("withVolatiles") String text) {
    Set<List<Long>> outcomes = outcomes(text);
    assertThat(outcomes)
        .containsAll(outcomes(text.replace(".ll", ".acq").replace(".ss", ".rel")))
        .isSubsetOf(outcomes(withoutThem(text)));
  }

  private static void requireBoth(boolean answer) {
    Statistics.collect(answer);
    Statistics.coverage(
        checker -> Stream.of(true, false).forEach(each -> checker.check(each).count(n -> n >= 10)));
  }
}
