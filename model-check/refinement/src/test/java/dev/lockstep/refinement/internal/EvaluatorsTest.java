package dev.lockstep.refinement.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluatorsTest {
  @TempDir Path folder;

  private Model model(int tasks) throws IOException {
    String text =
        "---- MODULE M ----\nCONSTANT Tasks VARIABLE x Init == x = Tasks Next == UNCHANGED x\n====";
    return Model.of(Files.writeString(folder.resolve("M.tla"), text), tasks, Map.of());
  }

  private Evaluator usedOnce(Object command, int tasks) throws IOException {
    try (Evaluators evaluators = new Evaluators(command)) {
      return evaluators.of(model(tasks));
    }
  }

  @Test
  void onlyALaterSearchOfTheSameCommandGetsTheSameEvaluator() throws IOException {
    Object command = new Object();
    Evaluator first = usedOnce(command, 1);

    assertThat(usedOnce(new Object(), 1)).isNotSameAs(first);
    try (Evaluators later = new Evaluators(command)) {
      assertThat(later.of(model(1))).isSameAs(first);
      assertThat(usedOnce(command, 1)).isNotSameAs(first);
    }
  }

  @Test
  void manyModelsShareFewCopiesOfTlcAndLeaveTheOneInUseAlone() throws IOException {
    Object command = new Object();
    Set<Class<?>> copies = new HashSet<>();
    try (Evaluators open = new Evaluators(command)) {
      Evaluator inUse = open.of(model(1));
      for (int load = 0; load < 30; load++) {
        copies.add(usedOnce(new Object(), 2).getClass());
      }

      assertThat(copies).hasSizeLessThan(15).doesNotContain(inUse.getClass());
      assertThat(inUse.initialStates()).hasSize(1);
    }
  }
}
