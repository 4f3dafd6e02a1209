package dev.lockstep.tla.internal.other;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Libraries;
import dev.lockstep.tla.internal.TlcOutcome;
import dev.lockstep.tla.internal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a TLC has printed under its option {@code -tool}, where each message has a number. */
public final class Transcript {
  /** What has failed. */
  public enum Failure {
    ASSUMPTION,
    PROPERTY,
    DEADLOCK,
    ASSERT,
    POSTCONDITION
  }

  private static final int VERSION = 2262;
  private static final int SUCCESS = 2193;
  private static final int COUNTS = 2199;
  private static final int PROGRESS = 2200;
  private static final int HAS_LIVENESS = 2212;
  private static final int STUTTERING = 2218;
  private static final int BACK_TO_STATE = 2122;
  private static final int ERROR_LEVEL = 1;
  private static final int BUG_LEVEL = 2;
  private static final Set<Integer> STATES = Set.of(2216, 2217);
  private static final Set<Integer> IN_FIRST_STATE = Set.of(2107, 2108);
  private static final Map<Integer, Failure> FAILURES =
      Map.of(
          2104, Failure.ASSUMPTION,
          2107, Failure.PROPERTY,
          2108, Failure.PROPERTY,
          2110, Failure.PROPERTY,
          2112, Failure.PROPERTY,
          2116, Failure.PROPERTY,
          2114, Failure.DEADLOCK,
          2132, Failure.ASSERT,
          2404, Failure.POSTCONDITION);

  private static final Pattern START = Pattern.compile("@!@!@STARTMSG (\\d{1,6}):(\\d) @!@!@");
  private static final Pattern END = Pattern.compile("@!@!@ENDMSG \\d+ @!@!@");
  private static final Pattern DISTINCT = Pattern.compile("(\\d[\\d,]*) distinct states found");
  private static final Pattern ACTION = Pattern.compile("^\\d+: <(.*?) line \\d+, col");
  private static final int MAX_CHATTER = 1 << 16;

  private final StringBuilder chatter = new StringBuilder();
  private final StringBuilder body = new StringBuilder();
  private final List<String> stateTexts = new ArrayList<>();
  private final List<String> actions = new ArrayList<>();
  private int code = -1;
  private int level;
  private String version = "";
  private String error = "";
  private Optional<Failure> failure = Optional.empty();
  private boolean succeeded;
  private boolean exhausted = true;
  private boolean hasLiveness;
  private int loopStart = -1;
  private long states;

  synchronized void hear(String line) {
    Matcher start = START.matcher(line);
    if (code < 0 && start.find()) {
      code = Integer.parseInt(start.group(1));
      level = Integer.parseInt(start.group(2));
      body.setLength(0);
    } else if (code >= 0 && END.matcher(line).matches() && line.contains(" " + code + " ")) {
      message(body.toString().strip());
      code = -1;
    } else if (code >= 0) {
      body.append(START.matcher(END.matcher(line).replaceAll("")).replaceAll("")).append('\n');
    } else if (chatter.length() < MAX_CHATTER) {
      chatter.append(line).append('\n');
    }
  }

  private void message(String text) {
    String firstLine = text.lines().findFirst().orElse("");
    if (STATES.contains(code) || IN_FIRST_STATE.contains(code)) {
      Matcher action = ACTION.matcher(firstLine);
      actions.add(action.find() ? action.group(1) : "a step");
      boolean hasHeading = IN_FIRST_STATE.contains(code) || firstLine.matches("\\d+:.*");
      stateTexts.add(hasHeading ? text.substring(firstLine.length()) : text);
    }
    switch (code) {
      case VERSION -> version = text.replaceFirst("^TLC2? Version ", "");
      case SUCCESS -> succeeded = true;
      case HAS_LIVENESS -> hasLiveness = true;
      case STUTTERING -> loopStart = stateTexts.size() - 1;
      case BACK_TO_STATE -> loopStart = Integer.parseInt(firstLine.replaceFirst(":.*", "")) - 1;
      case COUNTS, PROGRESS -> count(text);
      default -> {
        if (error.isEmpty() && (level == ERROR_LEVEL || level == BUG_LEVEL)) {
          error = IN_FIRST_STATE.contains(code) ? firstLine : text;
          failure =
              text.contains("argument of Assert evaluated to FALSE")
                  ? Optional.of(Failure.ASSERT)
                  : Optional.ofNullable(FAILURES.get(code));
        }
      }
    }
  }

  private void count(String text) {
    DISTINCT
        .matcher(text)
        .results()
        .forEach(found -> states = Long.parseLong(found.group(1).replace(",", "")));
    exhausted = text.contains(" 0 states left on queue");
  }

  /**
   * Says how the run ended. A counterexample to an assumption or a postcondition has no state.
   *
   * @throws SpecException if TLC has found the spec faulty
   */
  synchronized TlcOutcome outcome(int status) {
    if (failure.isPresent()) {
      return new TlcOutcome.Refuted(
          states,
          stateTexts.stream().map(ValueReader::state).map(Values::stateText).toList(),
          loopStart);
    }
    if (succeeded && error.isEmpty() && status == 0) {
      return exhausted
          ? new TlcOutcome.Passed(states)
          : new TlcOutcome.Unfinished(states, "the spec ended the search before its last state");
    }
    String all = error + chatter;
    if (all.contains("out of memory") || all.contains("OutOfMemory")) {
      return new TlcOutcome.Unfinished(states, "TLC ran out of memory");
    }
    if (error.isEmpty() && !version.isEmpty()) {
      return new TlcOutcome.Unfinished(states, "TLC ended with status " + status);
    }
    throw new SpecException(Libraries.missingIn(all).orElseGet(this::complaint));
  }

  /** SANY's own errors are not among the numbered messages. */
  private String complaint() {
    Matcher sany =
        Pattern.compile("\\*\\*\\*Parse Error\\*\\*\\*|\\*\\*\\* Errors: \\d+").matcher(chatter);
    String text =
        sany.find() ? chatter.substring(sany.end()) : error.isEmpty() ? chatter.toString() : error;
    return String.join(
        " ",
        text.lines()
            .takeWhile(line -> !line.startsWith("Residual stack"))
            .filter(line -> !line.isBlank() && !line.startsWith("\tat "))
            .limit(6)
            .toList());
  }

  /** Returns the version as that TLC gives it, or nothing if it has not started. */
  public synchronized String version() {
    return version;
  }

  synchronized long states() {
    return states;
  }

  /** Whether some property needed a search for cycles. */
  public synchronized boolean hasLiveness() {
    return hasLiveness;
  }

  public synchronized Optional<Failure> failure() {
    return failure;
  }

  /** Returns TLC's words for the failure. */
  public synchronized String error() {
    return error;
  }

  /** Returns the action that has led to each state of the counterexample. */
  public synchronized List<String> actions() {
    return List.copyOf(actions);
  }
}
