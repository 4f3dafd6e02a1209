package dev.lockstep.project.internal;

import java.util.Map;

/** Gives today's names for those that the library's inner classes had in the first release. */
public final class Moves {
  /** The classes that lay in {@code internal} itself, by their package of today. */
  private static final Map<String, String> PACKAGES =
      Map.of(
          "scheduler",
              "Interrupts|LiveTasks|Permit|Scheduler|Spinning|Task|TaskTable|WaitMode|WakeQueue",
          "qspinlock", "McsNode|QSpinWord",
          "osq", "OsqNode",
          "mutex", "MutexWaitList|MutexWaiter|OwnerWord",
          "rwsem", "CountWord|Holds|Rwsem\\w+",
          "rt_mutex", "PriorityList");

  private Moves() {}

  /** Takes a class's name, a descriptor, a path or a line of Java. */
  public static String today(String old) {
    String text =
        old.replaceAll(
                "(?<![A-Za-z])Sem(?=(Owner|Queue|Spinner|WaitList|Waiter|Waker|Words)\\b)", "Rwsem")
            .replaceAll("(locks[./]internal[./])rt(?=[./])", "$1rt_mutex");
    for (Map.Entry<String, String> moved : PACKAGES.entrySet()) {
      text =
          text.replaceAll(
              "(locks[./]internal)([./])(?=(" + moved.getValue() + ")\\b)",
              "$1$2" + moved.getKey() + "$2");
    }
    return text;
  }
}
