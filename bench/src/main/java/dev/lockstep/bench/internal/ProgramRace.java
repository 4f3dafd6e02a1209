package dev.lockstep.bench.internal;

import dev.lockstep.jpf.internal.JpfHome;
import dev.lockstep.jpf.internal.stock.StockJpf;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.tla.internal.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;

/**
 * One of the programs in {@code bench/programs}, under Lockstep and under JPF with its own search.
 * Each time is that of a whole process, on classes that are compiled already.
 */
record ProgramRace(String name, List<String> arguments) {
  static final List<ProgramRace> ALL =
      List.of(
          new ProgramRace("Philosophers", List.of("5")),
          new ProgramRace("Buffer", List.of("2", "3")),
          new ProgramRace("Bank", List.of("4")));

  /** What each has taken. */
  record Times(long states, double seconds, long jpfStates, double jpfSeconds) {}

  Times run(JpfHome home) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Path classes = scratch.path().resolve("program");
      String source = Specs.home().resolve("bench/programs/" + name + ".java").toString();
      if (ToolProvider.getSystemJavaCompiler()
              .run(null, null, null, "-g", "-d", classes.toString(), source)
          != 0) {
        throw new IllegalStateException(source + " does not compile");
      }
      List<String> command =
          new ArrayList<>(List.of("check", "--classpath", classes.toString(), "--program", name));
      command.addAll(arguments);
      Launch ours = Launch.of(Specs.home(), command).requireHolds();
      long start = System.nanoTime();
      StockJpf.Answer theirs =
          new StockJpf(home, scratch.path(), List.of(classes), Map.of())
              .main(name, arguments, () -> {});
      double seconds = (System.nanoTime() - start) / 1e9;
      if (theirs.end() != StockJpf.End.NO_FAULT) {
        throw new IllegalStateException(
            "JPF does not agree that " + name + " holds: " + theirs.words());
      }
      return new Times(
          ours.checks().path(0).path("states").asLong(), ours.seconds(), theirs.states(), seconds);
    }
  }
}
