package dev.lockstep.proofs.internal;

import dev.lockstep.proofs.internal.translate.Proof;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random runs of a spec by TLC's evaluator, with none of the proof's history. */
final class Walks {
  private static final int STEPS = 20_000;
  private static final int RUN = 400;

  /** A state, and by action all that TLC lets follow it. */
  record Sample(Map<String, Object> state, Map<String, List<Map<String, Object>>> successors) {}

  private Walks() {}

  /**
   * Returns for each action that was met one state in which it can be taken. Rare actions are
   * preferred, so that runs go deep.
   */
  static SortedMap<String, Sample> samples(Proof proof, Map<String, Object> constants) {
    Path spec = proof.next().place.file();
    Evaluator tlc =
        Evaluator.load(new Model(spec, proof.with(constants, "").config().replace("Tracked", "")));
    Random random = new Random(1);
    List<int[]> starts = tlc.initialStates();
    SortedMap<String, Sample> samples = new TreeMap<>();
    Map<String, Integer> taken = new HashMap<>();
    int[] state = starts.get(0);
    for (int step = 0; step < STEPS; step++) {
      SortedMap<String, List<int[]>> next = new TreeMap<>();
      for (int action = 0; action < tlc.actions().size(); action++) {
        String name = tlc.actions().get(action).name();
        tlc.successors(action, state)
            .forEach(
                successor ->
                    next.computeIfAbsent(name, unused -> new ArrayList<>()).add(successor));
      }
      if (next.isEmpty() || step % RUN == 0) {
        state = starts.get(random.nextInt(starts.size()));
        continue;
      }
      List<String> names = List.copyOf(next.keySet());
      String name =
          Stream.generate(() -> names.get(random.nextInt(names.size())))
              .limit(2)
              .min(
                  Comparator.comparing(
                      each -> taken.getOrDefault(each, 0) + (each.equals("CallExit") ? STEPS : 0)))
              .orElseThrow();
      if (random.nextInt(taken.merge(name, 1, Integer::sum)) == 0) {
        samples.put(
            name,
            new Sample(
                tlc.named(state),
                names.stream()
                    .collect(
                        Collectors.toMap(
                            each -> each,
                            each -> next.get(each).stream().map(tlc::named).distinct().toList()))));
      }
      state = next.get(name).get(random.nextInt(next.get(name).size()));
    }
    return samples;
  }
}
