package dev.lockstep.agent.internal;

import dev.lockstep.agent.internal.output.ReportKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The agent's options, as in {@code stats,out=target/locks}.
 *
 * @param commands those that also work on a running agent, in their order
 * @param folder where files are written, if anywhere
 * @param ignored the beginnings of the names of classes that are not watched
 * @param also the same, for classes of the JDK that are
 */
record Options(
    List<String> commands,
    @Nullable Path folder,
    List<String> ignored,
    List<String> also,
    Set<ReportKind> allowed,
    boolean keepsModifiers) {
  static Options parse(String arguments) {
    List<String> commands = new ArrayList<>();
    Path folder = null;
    List<String> ignored = new ArrayList<>();
    List<String> also = new ArrayList<>();
    Set<ReportKind> allowed = EnumSet.noneOf(ReportKind.class);
    boolean keepsModifiers = false;
    for (String option : arguments.isBlank() ? new String[0] : arguments.split(",", -1)) {
      String name =
          option.substring(0, option.contains("=") ? option.indexOf('=') + 1 : option.length());
      String value = option.substring(name.length()).strip();
      if (name.endsWith("=") && value.isEmpty()) {
        throw new IllegalArgumentException(name + " needs a value");
      }
      switch (name.strip()) {
        case "stats", "no-stats", "clear", "write" -> commands.add(name.strip());
        case "out=" -> folder = Path.of(value);
        case "ignore=" -> ignored.add(value);
        case "also=" -> also.add(value);
        case "allow=" -> allowed.addAll(ReportKind.named(value));
        case "keep-modifiers" -> keepsModifiers = true;
        default ->
            throw new IllegalArgumentException(
                "no option is called '"
                    + option
                    + "'; there are stats, no-stats, clear, write, out=FOLDER,"
                    + " ignore=PREFIX, also=PREFIX, allow=KIND and keep-modifiers");
      }
    }
    return new Options(commands, folder, ignored, also, allowed, keepsModifiers);
  }

  /** Whether it has any that count only at the start. */
  boolean hasSettings() {
    return folder != null
        || !ignored.isEmpty()
        || !also.isEmpty()
        || !allowed.isEmpty()
        || keepsModifiers;
  }
}
