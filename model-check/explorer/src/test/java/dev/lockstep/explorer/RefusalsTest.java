package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.explorer.internal.LimitException;
import java.io.FileInputStream;
import java.lang.invoke.MethodHandles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the explorer cannot model is refused, and what cannot end is cut off. */
@SuppressWarnings({"InfiniteRecursion", "UnusedVariable"})
class RefusalsTest {
  static final class Unmodelled implements Workload {
    static int shared;
    final Object monitor = new Object();
    Object result;

    static final class Meddler {
      static final int VALUE = shared++;
    }

    static final class Copier {
      static final int VALUE = shared;
    }

    @Override
    public void run(int task) throws Exception {
      switch ((int) Inputs.first) {
        case 0 -> result = Runtime.getRuntime().freeMemory();
        case 1 -> result = Object.class.getMethod("toString").invoke(monitor);
        case 2 -> new Thread().start();
        case 3 -> result = new FileInputStream("input").read();
        case 4 -> result = "" + Steps.tasks() + new StringBuilder("a").reverse();
        case 5 -> result = Meddler.VALUE;
        case 6 -> shared = Copier.VALUE + 1;
        default -> result = MethodHandles.arrayElementVarHandle(int[].class).get(new int[1], 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, Runtime.freeMemory",
    "1, Method.invoke",
    "2, starting a thread",
    "3, FileInputStream",
    "4, String",
    "5, Unmodelled.shared",
    "6, Unmodelled.shared",
    "7, VarHandle call"
  })
  void itIsNamedWithItsLine(int variant, String name) {
    assertThatThrownBy(() -> Explored.of(Unmodelled.class, 1, variant))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(name)
        .hasMessageFindingMatch("at RefusalsTest.java:\\d+");
  }

  static final class Endless implements Workload {
    Object[] list;

    private int recurse() {
      return recurse() + 1;
    }

    @Override
    public void run(int task) {
      while (true) {
        switch ((int) Inputs.first) {
          case 0 -> recurse();
          case 1 -> list = new Object[] {list};
          case 2 -> list = new Object[Integer.MAX_VALUE];
          default -> Steps.choose(2);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, calls nest", "1, heap cells", "2, heap cells", "3, free choices"})
  void codeWithoutEndMeetsALimit(int variant, String limit) {
    assertThatThrownBy(() -> Explored.of(Endless.class, 1, variant))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining(limit);
  }

  static final class Throws implements Workload {
    Throws() {
      if (Inputs.first == 0) {
        throw new IllegalArgumentException("in set-up");
      }
    }

    @Override
    public void run(int task) {
      assert task != 1 : "task " + task;
    }
  }

  @Test
  void anExceptionIsARefusalInSetUpAndAFailureInATask() {
    assertThatThrownBy(() -> Explored.of(Throws.class, 2, 0))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("IllegalArgumentException (in set-up)");
    assertThat(Explored.of(Throws.class, 2, 1).failures())
        .singleElement()
        .asString()
        .contains("AssertionError (task 1) is thrown at RefusalsTest.java:");
  }

  @Test
  void stepsOutsideTheExplorerSaySo() {
    assertThatThrownBy(Steps::idle).hasMessageContaining("only in code that the explorer runs");
  }
}
