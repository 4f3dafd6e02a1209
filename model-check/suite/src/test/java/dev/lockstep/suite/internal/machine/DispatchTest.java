package dev.lockstep.suite.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.internal.machine.Context;
import dev.lockstep.explorer.internal.machine.Dispatch;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.suite.internal.Scenarios;
import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The explorer and {@code Machine.tla} let the same tasks run, in generated states. */
class DispatchTest {
  private static final int TASKS = 4;
  private static final int NONE = -1;

  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({"1, FAIR", "2, FAIR", "1, FIXED_PRIORITY", "2, FIXED_PRIORITY", "3, FIXED_PRIORITY"})
  void theyAgree(int cpus, Machine.Scheduling scheduling) throws IOException {
    Machine machine = new Machine(cpus, scheduling);
    SplittableRandom random = new SplittableRandom(cpus);
    List<String> cases =
        IntStream.range(0, 300).mapToObj(unused -> caseOf(machine, random)).toList();
    Files.copy(Specs.module("contracts/Machine"), scratch.resolve("Machine.tla"));
    Files.writeString(
        scratch.resolve("Cases.cfg"),
        "CONSTANT\n  Tasks = {t1}\nINIT Init\nNEXT Next\nINVARIANT Agrees\n");
    Path module =
        Files.writeString(
            scratch.resolve("Cases.tla"),
            """
            ---- MODULE Cases ----
            EXTENDS Integers
            CONSTANT Tasks
            VARIABLE given
            M == INSTANCE Machine WITH Tasks <- 1..%d, CpuCount <- %d, FixedPriority <- %s, context <- given.context
            Init == given \\in {%s}
            Next == UNCHANGED given
            Agrees == \\A t \\in DOMAIN given.may : M!MayRun(t) = given.may[t] /\\ M!IsSure(t) = given.sure[t]
            ====
            """
                .formatted(
                    TASKS,
                    cpus,
                    tla(scheduling != Machine.Scheduling.FAIR),
                    String.join(",\n  ", cases)));

    Scenarios.assertAllHold(SpecCheck.run(module, 1, new Control()));
    assertThat(cases).anyMatch(each -> each.matches(".*may \\|-> <<[^>]*FALSE.*"));
  }

  private static String caseOf(Machine machine, SplittableRandom random) {
    List<Context> contexts = new ArrayList<>();
    for (int task = 0; task < TASKS; task++) {
      contexts.add(context(machine, contexts, random));
    }
    int runnable = random.nextInt(1 << TASKS);
    List<Dispatch.Share> shares =
        IntStream.range(0, TASKS)
            .mapToObj(task -> Dispatch.of(machine, contexts, runnable, task))
            .toList();
    return "[context |-> %s, may |-> %s, sure |-> %s]"
        .formatted(
            tuple(task -> tla(contexts.get(task), (runnable >> task & 1) != 0)),
            tuple(task -> tla(shares.get(task).cpus() != 0)),
            tuple(task -> tla(shares.get(task).sure())));
  }

  /** Returns one that could have come about after the others. */
  private static Context context(Machine machine, List<Context> earlier, SplittableRandom random) {
    int priority = random.nextInt(3);
    int cpu = random.nextInt(machine.cpus());
    int mask =
        earlier.stream()
            .filter(each -> each.cpu() == cpu)
            .mapToInt(Context::mask)
            .max()
            .orElse(NONE);
    int kind = random.nextInt(10);
    if (kind == 0) {
      int level = Math.max(mask, 0) + 1;
      boolean stops =
          mask == NONE
              && !earlier.isEmpty()
              && earlier.get(0).cpu() == NONE
              && !earlier.get(0).device();
      return new Context(0, true, cpu, level, level, stops ? 0 : NONE);
    }
    if (kind == 1 && mask == NONE) {
      return new Context(priority, false, cpu, 0, random.nextInt(3), NONE);
    }
    return new Context(priority, kind == 2, kind > 6 ? cpu : NONE, 0, NONE, NONE);
  }

  private static String tla(Context context, boolean runnable) {
    return "[priority |-> %d, runnable |-> %s, cpu |-> %d, level |-> %d, mask |-> %d, device |-> %s, stops |-> {%s}]"
        .formatted(
            context.priority(),
            tla(runnable),
            context.cpu() + 1,
            context.level(),
            context.mask(),
            tla(context.device()),
            context.beneath() == NONE ? "" : context.beneath() + 1);
  }

  private static String tla(boolean value) {
    return value ? "TRUE" : "FALSE";
  }

  private static String tuple(IntFunction<String> element) {
    return IntStream.range(0, TASKS)
        .mapToObj(element)
        .collect(Collectors.joining(", ", "<<", ">>"));
  }
}
