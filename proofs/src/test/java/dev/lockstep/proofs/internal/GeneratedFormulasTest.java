package dev.lockstep.proofs.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.smt.Z3;
import dev.lockstep.proofs.internal.translate.Encoding;
import dev.lockstep.proofs.internal.translate.Obligation;
import dev.lockstep.proofs.internal.translate.Proof;
import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever is proved of a random formula in a random state, TLC finds too. {@code -Dseeds=N} tries
 * more formulas.
 */
class GeneratedFormulasTest {
  private static final int FEW = 40;
  private static final int MANY = 150;
  private static final Map<String, Object> CONSTANTS =
      Map.of("Tasks", Set.copyOf(Formulas.TASKS), "None", ModelValue.NONE);

  /** With one of these, a formula can be defined although TLC fails on its first operand. */
  private static final Pattern CONNECTIVE = Pattern.compile("/\\\\|\\\\/| => ");

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("seeds", 2));
  }

  /**
   * A formula in a state.
   *
   * @param value TLC's, unless it meets something undefined
   * @param completed TLC's with each of two values for what is undefined
   */
  private record Sample(
      String name,
      String text,
      Map<String, Object> state,
      Optional<Boolean> value,
      List<Boolean> completed) {
    boolean agreesWith(boolean proved) {
      return (value.isPresent() || CONNECTIVE.matcher(text).find())
          && Stream.concat(value.stream(), completed.stream()).allMatch(each -> each == proved);
    }
  }

  private record Tally(List<String> proved, List<String> wrong) {}

  private Proof module(String name, String operators, List<String> formulas) throws IOException {
    String theorems =
        IntStream.range(0, formulas.size())
            .mapToObj(
                i ->
                    "Claim" + i + " == " + formulas.get(i) + "\nTHEOREM Spec => []Claim" + i + "\n")
            .collect(joining());
    return Proof.of(Projects.module(folder, name, Formulas.SPEC + operators + theorems));
  }

  private static boolean evaluate(
      Evaluator tlc, String name, Map<String, Object> state, boolean odd) {
    int[] ids =
        tlc.variables().stream()
            .mapToInt(each -> tlc.idOf(state.getOrDefault(each, odd)))
            .toArray();
    return tlc.statePredicate(name).test(ids, ids);
  }

  private static Optional<Boolean> attempt(Evaluator tlc, String name, Map<String, Object> state) {
    try {
      return Optional.of(evaluate(tlc, name, state, false));
    } catch (SpecException e) {
      return Optional.empty();
    }
  }

  private final class Batch {
    final Proof proof;
    final List<Sample> samples = new ArrayList<>();

    Batch(long seed, int count) throws IOException {
      Formulas random = new Formulas(seed);
      List<String> formulas = Stream.generate(random::formula).limit(count).toList();
      proof = module("Partial", Formulas.PARTIAL, formulas);
      Evaluator partial = Evaluator.load(proof.with(CONSTANTS, ""));
      Evaluator total =
          Evaluator.load(module("Total", Formulas.TOTAL, formulas).with(CONSTANTS, ""));
      for (String formula : formulas) {
        String name = "Claim" + samples.size();
        Map<String, Object> state = random.state();
        samples.add(
            new Sample(
                name,
                formula,
                state,
                attempt(partial, name, state),
                List.of(evaluate(total, name, state, false), evaluate(total, name, state, true))));
      }
    }

    /** Tries to prove each formula, and its negation, from the values of the variables. */
    Tally prove(OptionalInt size, boolean asksIfDefined) {
      Encoding encoding = new Encoding(proof, size);
      int last = encoding.count() - 1;
      Obligation obligation = encoding.obligation(last);
      Map<String, Term> undefined = encoding.undefined(last, way -> asksIfDefined);
      Tally tally = new Tally(new ArrayList<>(), new ArrayList<>());
      for (Sample sample : samples) {
        Term here =
            Terms.and(
                obligation.hypotheses(),
                Projects.are(encoding, encoding.constants(), CONSTANTS),
                Projects.are(encoding, encoding.state, sample.state()));
        Term formula = obligation.goals().get(sample.name());
        if (refutes(encoding, here, undefined.getOrDefault(sample.name(), Terms.FALSE))) {
          for (boolean value : List.of(true, false)) {
            if (refutes(encoding, here, Terms.equal(formula, Terms.truth(!value)))) {
              (sample.agreesWith(value) ? tally.proved() : tally.wrong())
                  .add(value + " is proved of " + sample);
            }
          }
        }
      }
      return tally;
    }
  }

  private static boolean refutes(Encoding encoding, Term here, Term formula) {
    return formula.equals(Terms.FALSE)
        || Z3.refutes(
            encoding.script("", Terms.and(here, formula)).toString(), Map.of("rlimit", 100_000));
  }

  @Test
  void nothingIsProvedThatTlcFindsFalseOrUndefined() throws IOException {
    compare(0, FEW);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("seeds")
  void norAmongManyFormulas(long seed) throws IOException {
    compare(seed, MANY);
  }

  private void compare(long seed, int formulas) throws IOException {
    Batch batch = new Batch(seed, formulas);
    int defined = (int) batch.samples.stream().filter(each -> each.value().isPresent()).count();

    Tally anySize = batch.prove(OptionalInt.empty(), true);
    Tally fixedSize = batch.prove(OptionalInt.of(Formulas.TASKS.size()), true);

    assertThat(anySize.wrong()).isEmpty();
    assertThat(fixedSize.wrong()).isEmpty();
    assertThat(defined).isBetween(formulas / 4, formulas * 3 / 4);
    assertThat(anySize.proved()).hasSizeGreaterThan(defined / 2);
    assertThat(fixedSize.proved()).hasSizeGreaterThan(defined * 2 / 3);
  }

  @Test
  void aTranslationThatGivesValuesToTheUndefinedIsCaught() throws IOException {
    assertThat(new Batch(1, FEW).prove(OptionalInt.empty(), false).wrong()).isNotEmpty();
  }
}
