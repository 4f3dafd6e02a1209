package dev.lockstep.agent.internal.output;

import dev.lockstep.locks.internal.lockdep.Listener;
import dev.lockstep.locks.internal.lockdep.LockClass;
import java.util.function.Supplier;

/**
 * One finding.
 *
 * @param headline one line; a second report with the same is dropped
 * @param details is called in the thread that caused it, and only for a new report
 */
public record Report(ReportKind kind, String headline, Supplier<String> details) {
  private static Report here(
      ReportKind kind, String headline, String words, Supplier<Trace> where) {
    return new Report(
        kind,
        headline,
        () -> {
          Trace trace = where.get();
          return "In thread \"" + trace.thread() + "\":\n" + trace.lines() + words;
        });
  }

  public static Report ofSleep(LockClass outer, LockClass inner, Supplier<Trace> where) {
    return here(
        ReportKind.WAIT_TYPE,
        inner.name + ", which may sleep, is taken inside " + outer.name,
        "Whoever waits for " + outer.name + " keeps a processor, which the sleeper may need.\n",
        where);
  }

  public static Report ofMisuse(Listener.Misuse what, LockClass type, Supplier<Trace> where) {
    String words =
        switch (what) {
          case RELOCK -> " is taken by a thread that holds it, and would wait for itself";
          case BAD_UNLOCK -> " is released by a thread that does not hold it";
          case NEST_NOT_HELD -> " is named as a nest lock, and is not held for writing";
          case PINNED_UNLOCK -> " is released while it is pinned";
          case BAD_UNPIN -> " is unpinned with a wrong cookie";
          case NOT_HELD -> " is not held, and has to be";
          case HELD -> " is held, and must not be";
        };
    return here(ReportKind.MISUSE, type.name + words, "", where);
  }

  public static Report ofBadHandler(Supplier<Trace> where) {
    return here(
        ReportKind.MISUSE, "a handler is left that holds a lock, or was never entered", "", where);
  }

  public static Report ofStop(String reason, Supplier<Trace> where) {
    return here(
        ReportKind.STOPPED,
        reason,
        "The validator has stopped: it finds nothing from here on.\n",
        where);
  }

  String text() {
    return kind.heading() + headline + "\n" + details.get();
  }
}
