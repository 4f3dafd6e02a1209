package dev.lockstep.tla.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A copy of TLC that has served one spec treats the next as a new copy would. */
class ReuseTest {
  private static final String FIRST =
      """
      VARIABLES apple, y, z
      Init == apple = (CHOOSE s \\in {"apple", "pear"} : TRUE) /\\ y = 0 /\\ z = 0
      Next == UNCHANGED <<apple, y, z>>
      Right == apple = "apple"
      """;

  /** It meets the two strings in the other order, and defines what was a variable. */
  private static final String SECOND =
      """
      VARIABLE x
      y == CHOOSE s \\in {"pear", "apple"} : TRUE
      Init == x = y
      Next == x' = x /\\ TLCGet("level") > 0
      Right == x = "pear"
      """;

  @TempDir Path folder;

  private boolean startsRight(Evaluator spec) {
    int[] state = spec.initialStates().get(0);
    return spec.statePredicate("Right").test(state, state);
  }

  @Test
  void inTheProcessThatSearches() throws IOException {
    for (String module : new String[] {FIRST, SECOND, FIRST}) {
      Model model = Model.of(Modules.write(folder, module), 1, Map.of());

      assertThat(
              TlcProcess.check(
                  new Model(model.module(), model.config() + "INVARIANT Right"), states -> {}))
          .isEqualTo(new TlcOutcome.Passed(1));
    }
  }

  @Test
  void inAnEvaluator() throws IOException {
    Evaluator first = Modules.load(folder, FIRST);
    assertThat(startsRight(first)).isTrue();
    first.release();
    first.release();
    Evaluator second = Modules.load(folder, SECOND);
    Evaluator third = Modules.load(folder, FIRST);

    assertThat(second.getClass()).isSameAs(first.getClass()).isNotSameAs(third.getClass());
    assertThat(startsRight(second)).isTrue();
    assertThat(startsRight(third)).isTrue();
    assertThatThrownBy(first::initialStates).hasMessageContaining("released");
  }

  @Test
  void eachSpecIsWatchedForFavoursAnew() throws IOException {
    for (String first : List.of("ToString(Tasks)", "Tasks", "RandomElement(Tasks)", "0")) {
      Evaluator spec =
          Modules.load(folder, "VARIABLE x Init == x = " + first + " Next == UNCHANGED x");

      assertThat(spec.initialStates()).hasSize(1);
      assertThat(spec.treatsTasksAlike()).as(first).isEqualTo(!first.contains("("));
      spec.release();
    }
  }

  @Test
  void randomChoicesStartAfresh() throws IOException {
    String module = "VARIABLE x Init == x = RandomElement(1..100000) Next == x' = x Never == x < 0";
    Model model =
        new Model(
            Modules.write(folder, module),
            "CONSTANT Tasks = {t1} INIT Init NEXT Next INVARIANT Never");

    assertThat(TlcProcess.check(model, states -> {}))
        .isInstanceOf(TlcOutcome.Refuted.class)
        .isEqualTo(TlcProcess.check(model, states -> {}));
  }

  @Test
  void theClockStartsAfresh() throws IOException, ReflectiveOperationException {
    String module =
        "VARIABLE x Init == x = 0 Next == x' = x Right == x + TLCGet(\"duration\") < 1000000";
    Evaluator first = Modules.load(folder, module);
    Field start =
        first
            .getClass()
            .getClassLoader()
            .loadClass("tlc2.module.TLC")
            .getDeclaredField("startTime");
    start.setAccessible(true);
    start.set(null, System.currentTimeMillis() - Duration.ofDays(100).toMillis());
    assertThat(startsRight(first)).isFalse();
    first.release();
    Evaluator second = Modules.load(folder, module);

    assertThat(second.getClass()).isSameAs(first.getClass());
    assertThat(startsRight(second)).isTrue();
  }

  @Test
  void twoFilesNeverShareABuffer() throws IOException, ReflectiveOperationException {
    var opener =
        Modules.load(folder, FIRST)
            .getClass()
            .getClassLoader()
            .loadClass("tlc2.util.BufferedRandomAccessFile")
            .getConstructor(String.class, String.class);
    ((Closeable) opener.newInstance(folder.resolve("closed").toString(), "rw")).close();
    try (var one = (RandomAccessFile) opener.newInstance(folder.resolve("1").toString(), "rw");
        var two = (RandomAccessFile) opener.newInstance(folder.resolve("2").toString(), "rw")) {
      one.write(1);
      two.write(2);
      one.seek(0);

      assertThat(one.read()).isEqualTo(1);
    }
  }
}
