package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Permutations;
import dev.lockstep.explorer.internal.state.TupleTable;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Values;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A spec whose variables are split in two: those that a view gives, and the hidden ones. The values
 * of the first are an <em>image</em>, and those of the second a <em>secret</em>. Both have ids.
 */
public final class ObservedSpec {
  public final Evaluator evaluator;

  private final int[] observed;
  private final int[] hidden;
  private final TupleTable images;
  private final TupleTable secrets;

  private final Permutations group;
  private final boolean recalls;
  private final PairCache renamedValues = new PairCache(this::renameValue);
  private final PairCache renamedImages;
  private final PairCache renamedSecrets;

  /** Unless it {@code recalls}, TLC evaluates each question in full. */
  public ObservedSpec(
      Evaluator evaluator,
      Collection<String> observedVariables,
      Permutations group,
      boolean recalls) {
    this.recalls = recalls;
    this.group = group;
    this.evaluator = evaluator;
    List<String> variables = evaluator.variables();
    observed =
        IntStream.range(0, variables.size())
            .filter(i -> observedVariables.contains(variables.get(i)))
            .toArray();
    hidden =
        IntStream.range(0, variables.size())
            .filter(i -> !observedVariables.contains(variables.get(i)))
            .toArray();
    images = new TupleTable(observed.length);
    secrets = new TupleTable(hidden.length);
    renamedImages = new PairCache((image, permutation) -> rename(images, image, permutation));
    renamedSecrets = new PairCache((secret, permutation) -> rename(secrets, secret, permutation));
  }

  /** Returns the states with the image {@code to} that an action allows after a state. */
  List<int[]> successors(int action, int[] state, int to) {
    return recalls
        ? evaluator.recalledSuccessors(action, state, state(to))
        : evaluator.successors(action, state, state(to));
  }

  /** Evaluates a formula on a step between images. */
  boolean test(Evaluator.Formula formula, int from, int to) {
    return recalls
        ? formula.recalledTest(state(from), state(to))
        : formula.test(state(from), state(to));
  }

  public int renamedImage(int image, Permutation permutation) {
    return permutation.isNone() ? image : renamedImages.get(image, permutation.id);
  }

  int renamedSecret(int secret, Permutation permutation) {
    return renamedSecrets.get(secret, permutation.id);
  }

  Permutation permutation(int id) {
    return group.get(id);
  }

  private int rename(TupleTable table, int id, int permutation) {
    int[] values = table.get(id);
    Arrays.setAll(values, i -> renamedValues.get(values[i], permutation));
    return table.intern(values);
  }

  private int renameValue(int value, int permutation) {
    return evaluator.idOf(Renamed.value(evaluator.valueOf(value), group.get(permutation)));
  }

  public List<String> observedVariables() {
    return Arrays.stream(observed).mapToObj(evaluator.variables()::get).toList();
  }

  Set<String> hiddenVariables() {
    return Arrays.stream(hidden).mapToObj(evaluator.variables()::get).collect(Collectors.toSet());
  }

  /** Takes the evaluator's id of each observed variable's value. */
  int image(int[] values) {
    return images.intern(values);
  }

  int[] values(int image) {
    return images.get(image);
  }

  int imageOf(int[] state) {
    return images.intern(select(state, observed));
  }

  int secretOf(int[] state) {
    return secrets.intern(select(state, hidden));
  }

  private static int[] select(int[] state, int[] variables) {
    int[] values = new int[variables.length];
    Arrays.setAll(values, i -> state[variables[i]]);
    return values;
  }

  /** Returns the state in which the hidden variables have no value. */
  public int[] state(int image) {
    int[] state = blank();
    for (int i = 0; i < observed.length; i++) {
      state[observed[i]] = images.get(image, i);
    }
    return state;
  }

  int[] state(int image, int secret) {
    return withSecret(state(image), secret);
  }

  /** Returns the state in which the observed variables have no value. */
  int[] secretAlone(int secret) {
    return withSecret(blank(), secret);
  }

  private int[] blank() {
    int[] state = new int[observed.length + hidden.length];
    Arrays.fill(state, Evaluator.UNASSIGNED);
    return state;
  }

  private int[] withSecret(int[] state, int secret) {
    for (int i = 0; i < hidden.length; i++) {
      state[hidden[i]] = secrets.get(secret, i);
    }
    return state;
  }

  public String text(int image) {
    return Values.stateText(evaluator.named(state(image)));
  }

  public String changes(int from, int to) {
    return String.join(
        " /\\ ", Values.changes(evaluator.named(state(from)), evaluator.named(state(to))));
  }
}
