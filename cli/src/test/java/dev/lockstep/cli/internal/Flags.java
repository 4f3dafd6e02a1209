package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads a command's flags from its help. */
final class Flags {
  /** A flag in the list of options, and not in the description of another. */
  private static final Pattern LISTED =
      Pattern.compile("(?m)(?<=^ {2,6}|^ {2,6}-\\w{1,2}, )--?[a-zA-Z][\\w-]*");

  private Flags() {}

  static List<String> of(String command) {
    Ran help = Ran.inProcess(List.of(), false, command, "--help");
    assertThat(help.out()).as(help.err()).startsWith("Usage: lockstep " + command);
    return LISTED.matcher(help.out()).results().map(MatchResult::group).toList();
  }
}
