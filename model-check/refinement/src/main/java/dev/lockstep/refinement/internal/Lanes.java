package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.Workers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs jobs two at a time, and hands over what they find as if they had run in turn. A job that
 * fills the heap beside another runs again alone, as do all after it.
 */
public final class Lanes {
  /** The second lane has its own specs to load, which a short check need not pay for. */
  private static final Duration HEAD_START = Duration.ofSeconds(3);

  /**
   * Some checks. Each run of them gives the same findings, short of a limit.
   *
   * @param isAside whether the second lane takes it first, and the first lane last
   */
  public record Job(BiConsumer<Control, Consumer<List<Finding>>> work, boolean isAside) {}

  /** Takes the findings, on the caller's thread. */
  public interface Receiver {
    /**
     * Whether the job's findings are of use, given all before it. Once it says no, it always does.
     */
    boolean wants(int job);

    void begin(int job);

    void accept(int job, List<Finding> findings);
  }

  /** A job on its way. An empty list of findings marks its end. */
  private static final class Errand {
    final AtomicBoolean taken = new AtomicBoolean();
    final BlockingQueue<List<Finding>> findings = new LinkedBlockingQueue<>();
    final CompletableFuture<Control> control = new CompletableFuture<>();
    final CompletableFuture<Boolean> end = new CompletableFuture<>();

    void cancel() {
      taken.set(true);
      var unused = control.thenAccept(own -> own.stop("it is not needed"));
    }
  }

  private final List<Job> jobs;
  private final Control control;
  private final Receiver receiver;
  private final List<Errand> errands;
  private final CountDownLatch closed = new CountDownLatch(1);
  private int awaited;

  /** The job whose progress is reported. */
  private volatile int shown = -1;

  private volatile boolean overlapped;

  /** How many lists of the awaited job's findings have been handed over. */
  private int handedOver;

  private Lanes(List<Job> jobs, Control control, Receiver receiver) {
    this.jobs = jobs;
    this.control = control;
    this.receiver = receiver;
    errands = Stream.generate(Errand::new).limit(jobs.size()).toList();
  }

  /** Unless it {@code mayOverlap} them, the jobs do run in turn. */
  public static void run(List<Job> jobs, boolean mayOverlap, Control control, Receiver receiver) {
    Lanes lanes = new Lanes(jobs, control, receiver);
    if (mayOverlap && Workers.COUNT > 1 && jobs.size() > 1) {
      lanes.runSideBySide();
    }
    lanes.runRestInTurn();
  }

  private void runRestInTurn() {
    for (int index = awaited; index < jobs.size(); index++, handedOver = 0) {
      int job = index;
      if (handedOver > 0 || receiver.wants(job)) {
        receiver.begin(job);
        jobs.get(job)
            .work()
            .accept(
                control,
                findings -> {
                  if (handedOver-- <= 0) {
                    receiver.accept(job, findings);
                  }
                });
      }
    }
  }

  private void runSideBySide() {
    List<CompletableFuture<?>> lanes =
        List.of(Workers.start(() -> drive(false)), Workers.start(this::driveSecond));
    try {
      for (int job = 0; job < jobs.size() && receive(job); awaited = ++job) {
        handedOver = 0;
      }
    } finally {
      closed.countDown();
      errands.forEach(Errand::cancel);
      lanes.forEach(CompletableFuture::join);
    }
  }

  /** Returns false if the job has to run alone. */
  private boolean receive(int job) {
    for (int later = job; later < jobs.size(); later++) {
      if (!receiver.wants(later)) {
        errands.get(later).cancel();
      }
    }
    if (!receiver.wants(job)) {
      return true;
    }
    receiver.begin(job);
    shown = job;
    Errand errand = errands.get(job);
    for (List<Finding> found = next(errand); !found.isEmpty(); found = next(errand)) {
      if (overlapped
          && found.stream().anyMatch(each -> each.detail().endsWith(Control.HEAP_IS_FULL))) {
        return false;
      }
      handedOver++;
      receiver.accept(job, found);
    }
    Workers.await(errand.end);
    return true;
  }

  private List<Finding> next(Errand errand) {
    while (true) {
      try {
        return errand.findings.take();
      } catch (InterruptedException e) {
        control.stop("the check was interrupted");
      }
    }
  }

  private void driveSecond() {
    try {
      if (jobs.stream().anyMatch(Job::isAside)
          || !closed.await(HEAD_START.toMillis(), TimeUnit.MILLISECONDS)) {
        overlapped = true;
        drive(true);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void drive(boolean aside) {
    for (boolean sort : List.of(aside, !aside)) {
      for (int job = 0; job < jobs.size(); job++) {
        if (jobs.get(job).isAside() == sort && !errands.get(job).taken.getAndSet(true)) {
          carryOut(job);
        }
      }
    }
  }

  private void carryOut(int job) {
    Errand errand = errands.get(job);
    Control own = control.forJob(() -> shown == job);
    errand.control.complete(own);
    try {
      jobs.get(job)
          .work()
          .accept(
              own,
              findings -> {
                if (!findings.isEmpty()) {
                  errand.findings.add(findings);
                }
              });
      errand.end.complete(true);
    } catch (RuntimeException | Error e) {
      errand.end.completeExceptionally(e);
    } finally {
      errand.findings.add(List.of());
    }
  }
}
