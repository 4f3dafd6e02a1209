package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.LimitException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the current step has done, and the free choices that steer it. */
public final class StepLog {
  /** The step took a choice that need never be taken, so fairness does not force it. */
  public static final int OPTIONAL = 1;

  /** The step is optional, but only because of a spurious wake-up or a long time-out. */
  public static final int SPURIOUS = 2;

  /** The task changed its phase, came to rest, or finished. */
  public static final int PROGRESS = 4;

  public static final int CAS_FAILED = 8;
  public static final int CAS_SUCCEEDED = 16;

  /** The step leaves {@link Steps#idle}. It is optional. */
  public static final int CALL = 32;

  /** The step passes {@link Steps#awaitFairly}. */
  public static final int FAIR_WAIT = 64;

  // What the step told Steps.tried.
  public static final int TRY_FAILED = 128;
  public static final int TRY_SUCCEEDED = 256;

  /** The step ran on through a switch point, by {@link Steps#joinNext}. */
  public static final int JOINED = 512;

  /** Under weak memory, the step has an outcome that needs an old write. It is optional. */
  public static final int STALE = 1024;

  /** Under weak memory, the step has pushed a write out that some task could still have read. */
  public static final int FORGOT = 2048;

  /** The step reads the clock. */
  public static final int READS_CLOCK = 4096;

  /** The step moves the clock more often than the search follows. */
  public static final int BEYOND = 8192;

  /** The task begins another turn of a loop that the workload means to be endless. */
  public static final int ROUND = 16384;

  /** In a reduced graph: left alone, the task goes on to read the same things for ever. */
  public static final int SPINS = 32768;

  /** The program exits, which is progress for all its threads. */
  public static final int EXITS = 65536;

  /** On a machine: the step ends a timed sleep, so its task has not been wanting a CPU. */
  public static final int TIMER = 131072;

  /**
   * A step that loops this often ends at its next backward jump. More switch points are always
   * sound, and this one turns a spin on a plain field into a cycle, whose race is then reported.
   */
  public static final int MAX_LOOPS = 1000;

  private static final int MAX_CHOICES = 64;
  private static final int MAX_ALTERNATIVES = 1 << 16;

  private final List<Event> events = new ArrayList<>();
  private final Set<Event> plainSinceOrdering = new HashSet<>();
  private final IntArrayList chosen = new IntArrayList();
  private final IntArrayList counts = new IntArrayList();
  private int choice;
  private int alternatives;
  private int flags;
  private int deferredTimers;
  private int restartedTimers;
  private boolean eventful;
  private @Nullable Failure failure;
  private @Nullable List<Note> notes;

  /** Starts on the first of a step's alternatives. */
  public void firstAlternative() {
    chosen.clear();
    counts.clear();
    alternatives = 1;
  }

  /** Moves on to the next sequence of choices. Returns false if all have been taken. */
  public boolean nextAlternative() {
    while (!chosen.isEmpty() && chosen.topInt() + 1 == counts.topInt()) {
      chosen.popInt();
      counts.popInt();
    }
    if (chosen.isEmpty()) {
      return false;
    }
    if (++alternatives > MAX_ALTERNATIVES) {
      throw new LimitException("one step has more than " + MAX_ALTERNATIVES + " alternatives");
    }
    chosen.push(chosen.popInt() + 1);
    return true;
  }

  public void begin(boolean takeNotes) {
    events.clear();
    plainSinceOrdering.clear();
    choice = 0;
    flags = 0;
    deferredTimers = 0;
    restartedTimers = 0;
    eventful = false;
    failure = null;
    notes = takeNotes ? new ArrayList<>() : null;
  }

  public int choose(int count) {
    eventful = true;
    if (choice == chosen.size()) {
      if (choice == MAX_CHOICES) {
        throw new LimitException("one step makes more than " + MAX_CHOICES + " free choices");
      }
      chosen.push(0);
      counts.push(count);
    }
    return chosen.getInt(choice++);
  }

  public void add(Event event) {
    eventful = true;
    if (event.mode() != Mode.PLAIN) {
      plainSinceOrdering.clear();
    } else if (!plainSinceOrdering.add(event)) {
      return;
    }
    events.add(event);
  }

  /** Takes back the plain writes to some cells, so that they race with nothing. */
  boolean forgetWrites(int from, int to) {
    Predicate<Event> forgotten =
        event ->
            event.mode() == Mode.PLAIN
                && event.writes()
                && from <= event.cell()
                && event.cell() < to;
    plainSinceOrdering.removeIf(forgotten);
    return events.removeIf(forgotten);
  }

  public void flag(int flag) {
    eventful = true;
    flags |= flag;
  }

  public void defer(int timer) {
    deferredTimers |= bitOf(timer);
  }

  public void restart(int timer) {
    restartedTimers |= bitOf(timer);
  }

  private static int bitOf(int timer) {
    if (timer < 0 || timer >= Integer.SIZE) {
      throw new RefusedException("timers are numbered from 0 to 31, not " + timer);
    }
    return 1 << timer;
  }

  public int deferredTimers() {
    return deferredTimers;
  }

  public int restartedTimers() {
    return restartedTimers;
  }

  /** Whether the step has made a read that is a switch point. */
  public boolean hasRead() {
    return events.stream()
        .anyMatch(event -> event.kind() == Event.Kind.READ && event.mode() != Mode.PLAIN);
  }

  /** Whether the step has done anything that another task or a view could notice. */
  public boolean isEventful() {
    return eventful;
  }

  StepEnd fail(Failure.Kind kind, String description) {
    return fail(new Failure(kind, description));
  }

  StepEnd fail(Failure how) {
    failure = how;
    return new StepEnd(false);
  }

  boolean takesNotes() {
    return notes != null;
  }

  void note(Note note) {
    if (notes != null) {
      notes.add(note);
    }
  }

  public List<Event> events() {
    return List.copyOf(events);
  }

  public int flags() {
    return flags;
  }

  public @Nullable Failure failure() {
    return failure;
  }

  public List<Note> notes() {
    return notes == null ? List.of() : notes;
  }
}
