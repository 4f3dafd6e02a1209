package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.scheduler.YieldingLock;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The sizes of one general scenario, in which any task makes any call on any lock. It has no way to
 * say who does what to whom.
 */
public final class Rung {
  /** In place of a number of calls. */
  public static final int ENDLESS = -1;

  public final int tasks;
  public final int locks;

  private final boolean staged;
  private final int events;
  private final Set<Move> moves = EnumSet.noneOf(Move.class);
  private String variant = "";

  /**
   * Tasks first take part in the order of their numbers, which assumes that the code treats them
   * alike. The search's own reduction assumes nothing, but asks the view about every renaming.
   */
  private boolean inOrder;

  private int waiters;
  private boolean chained;
  private int priorities = 1;
  private int urgent;
  private boolean stalls;
  private boolean anyStalls;
  private boolean yields;
  private int worker = -1;
  private boolean minimal;
  private int maxDepth;
  private int buckets;
  private boolean robust = true;

  private Rung(boolean staged, int tasks, int locks, int events, Move... moves) {
    this.staged = staged;
    this.tasks = tasks;
    this.locks = locks;
    this.events = events;
    this.moves.addAll(List.of(moves));
    maxDepth = NestedClient.maxDepth(locks);
    buckets = locks + 1;
    inOrder = staged && tasks > 2;
  }

  /** Tasks call at any time, so many times in all. Unlocks and wake-ups do not count. */
  public static Rung free(int tasks, int locks, int calls, Move... moves) {
    return new Rung(false, tasks, locks, calls, moves);
  }

  /** So many events race, from any state that an opening can build: see {@link Stages}. */
  public static Rung staged(int tasks, int locks, int events, Move... moves) {
    return new Rung(true, tasks, locks, events, moves);
  }

  /**
   * One event stalls half-way, and the others happen meanwhile, one at a time. That has far fewer
   * states than a race of as many events: see {@link Stages}.
   */
  public static Rung stalled(int tasks, int locks, int events, Move... moves) {
    Rung rung = staged(tasks, locks, events, moves);
    rung.stalls = true;
    return rung;
  }

  /** Adds a word to the name, to tell it from another rung of the same three sizes. */
  public Rung called(String word) {
    variant += "-" + word;
    return this;
  }

  /** For a {@link #stalled} rung: each event may stall, and not only the first. */
  public Rung anyStalls() {
    anyStalls = true;
    return called("any");
  }

  /** Leaves out the openings with fewer waiters. */
  public Rung waiters(int fewest) {
    waiters = fewest;
    return this;
  }

  /** Keeps only the openings in which each lock is held, and some task waits for one that waits. */
  public Rung chained() {
    chained = true;
    return called("chain");
  }

  /**
   * For tasks that the workload's constructor makes unlike: any of them may be the first to call.
   */
  public Rung inAnyOrder() {
    inOrder = false;
    return this;
  }

  /** There are so many priorities, and an opening raises so many tasks at most above the lowest. */
  public Rung priorities(int count, int raised) {
    priorities = count;
    urgent = raised;
    return this;
  }

  /** All locks make minimal walks. Tasks take them in order, since a cycle could hang. */
  public Rung minimal() {
    minimal = true;
    return called("minimal");
  }

  /**
   * Returns the scenario that has no spec, and looks for a loop that does not yield although it
   * waits for a task that has.
   */
  public Scenario yielding(Class<? extends Workload> workload, String prefix) {
    yields = true;
    return fit(
        SleepingLocks.whole(workload)
            .named(prefix + name() + "-yielding")
            .standIn(QSpinLock.class, YieldingLock.class));
  }

  /** Sets a limit on the length of a chain that the tasks can reach. */
  public Rung depth(int links) {
    maxDepth = links;
    return called("depth" + links);
  }

  /** All futexes share one bucket. */
  public Rung colliding() {
    buckets = 1;
    return called("colliding");
  }

  /** No lock is on a robust list. */
  public Rung unlisted() {
    robust = false;
    return called("unlisted");
  }

  /** On a machine: the second most urgent task does nothing but work, and that is no call. */
  public Rung withWorker() {
    worker = tasks - 2;
    return called("worker");
  }

  public boolean isMinimal() {
    return minimal;
  }

  public boolean isRobust() {
    return robust;
  }

  public boolean isEndless() {
    return events == ENDLESS;
  }

  public boolean has(Move move) {
    return moves.contains(move);
  }

  public int maxDepth() {
    return maxDepth;
  }

  public int buckets() {
    return buckets;
  }

  /** As in {@code 3x2-race2}: tasks, locks, and the events or calls. */
  public String name() {
    String kind = stalls ? "stall" : staged ? "race" : "calls";
    String length = isEndless() ? "endless" : kind + events;
    return tasks + "x" + locks + "-" + length + variant;
  }

  /** Returns the scenario with these sizes, which its results then state. */
  public Scenario fit(Scenario scenario) {

    Map<String, Object> answers = new TreeMap<>();
    answers.put("locks", locks);
    answers.put("events", events);
    answers.put("staged", staged);
    answers.put("stalls", stalls);
    answers.put("anyStalls", anyStalls);
    answers.put("yields", yields);
    answers.put("worker", worker);
    answers.put("inOrder", inOrder);
    answers.put("waiters", waiters);
    answers.put("chained", chained);
    answers.put("priorities", priorities);
    answers.put("urgent", urgent);
    answers.put("moves", moves.stream().mapToInt(Move::bit).sum());
    answers.put("minimal", minimal);
    answers.put("maxDepth", maxDepth);
    answers.put("buckets", buckets);
    answers.put("robust", robust);
    Scenario sized = scenario.tasks(tasks).constants(Sizes.class, answers).limitedTo(bounds());
    return staged ? sized.leavingOut("in a scenario with an opening, waiters that spin") : sized;
  }

  private String bounds() {
    String calls =
        moves.stream().map(move -> move.words).collect(Collectors.joining(", ", " (", ")"));
    List<String> parts = new ArrayList<>();
    if (staged) {
      parts.add(
          "an opening, one call at a time, with %d or more waiters and at most %d raised priorities"
              .formatted(waiters, urgent));
      if (chained) {
        parts.add("it leaves each lock held, and a task that waits for one that waits");
      }
      parts.add("a race of " + events + " calls, signals or spurious wake-ups" + calls);
      if (stalls) {
        parts.add(
            "those come one at a time, and "
                + (anyStalls ? "each" : "the first")
                + " may stall between two inner locks");
      }
      parts.add("a closing, one call at a time");
    } else {
      parts.add((isEndless() ? "endless calls" : events + " calls in all, and unlocks") + calls);
    }
    parts.add("locks: " + locks + ", priorities: " + priorities);
    if (locks > 1) {
      parts.add(minimal ? "locks are nested in their order" : "locks come into use in their order");
    }
    if (worker >= 0) {
      parts.add("the second most urgent task only works");
    }
    if (inOrder) {
      parts.add("tasks come into use in their order");
    }
    if (has(Move.PROXY)) {
      parts.add("one task stays awake while a wait has yet to be started");
    }
    return String.join("; ", parts);
  }
}
