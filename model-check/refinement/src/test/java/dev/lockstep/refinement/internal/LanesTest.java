package dev.lockstep.refinement.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.explorer.internal.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The jobs here wait for each other, and never for a time. */
class LanesTest implements Lanes.Receiver {
  private final List<String> received = new ArrayList<>();
  private final CompletableFuture<Boolean> secondHasRun = new CompletableFuture<>();

  @BeforeEach
  void needsTwoCores() {
    assumeTrue(Workers.COUNT > 1);
  }

  @Override
  public boolean wants(int job) {
    return !received.contains("enough");
  }

  @Override
  public void begin(int job) {}

  @Override
  public void accept(int job, List<Finding> findings) {
    received.add(findings.get(0).detail());
  }

  private static List<Finding> saying(String words) {
    Bounds bounds = Bounds.of("subject", "engine", 1, List.of(), List.of());
    return List.of(Finding.inconclusive(new Claim("Name", Kind.CONTRACT, ""), bounds, 0, 0, words));
  }

  private Lanes.Job afterSecond(Consumer<Consumer<List<Finding>>> work) {
    return new Lanes.Job(
        (control, done) -> {
          secondHasRun.join();
          work.accept(done);
        },
        false);
  }

  private Lanes.Job second() {
    return new Lanes.Job(
        (control, done) -> {
          done.accept(saying("second"));
          secondHasRun.complete(true);
        },
        true);
  }

  private void run(Lanes.Job... jobs) {
    Lanes.run(List.of(jobs), true, new Control(), this);
  }

  @Test
  void findingsComeInTheOrderOfTheJobs() {
    run(afterSecond(done -> done.accept(saying("first"))), second());

    assertThat(received).containsExactly("first", "second");
  }

  @Test
  void aJobThatFillsTheHeapBesideAnotherRunsAgainAloneAndRepeatsNothing() {
    AtomicInteger runs = new AtomicInteger();
    run(
        afterSecond(
            done -> {
              done.accept(saying("small"));
              done.accept(saying(runs.incrementAndGet() == 1 ? Control.HEAP_IS_FULL : "large"));
            }),
        second());

    assertThat(received).containsExactly("small", "large", "second");
  }

  @Test
  void aJobThatIsNoLongerWantedIsStopped() {
    Lanes.Job endless =
        new Lanes.Job(
            (control, done) -> {
              secondHasRun.complete(true);
              while (control.stopReason().isEmpty()) {
                Thread.onSpinWait();
              }
              done.accept(saying("stopped"));
            },
            true);
    run(afterSecond(done -> done.accept(saying("enough"))), endless);

    assertThat(received).containsExactly("enough");
  }

  @Test
  void whatAJobThrowsComesInItsTurn() {
    Lanes.Job failing =
        new Lanes.Job(
            (control, done) -> {
              secondHasRun.complete(true);
              throw new IllegalArgumentException("refused");
            },
            true);

    assertThatThrownBy(() -> run(afterSecond(done -> done.accept(saying("first"))), failing))
        .hasMessage("refused");
    assertThat(received).containsExactly("first");
  }
}
