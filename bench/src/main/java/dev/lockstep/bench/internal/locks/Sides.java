package dev.lockstep.bench.internal.locks;

import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * What all loads share: our lock and its peer take turns in one JVM, an iteration each, ours first.
 * So whatever slows the machine for longer than an iteration slows both.
 *
 * <p>Each side has a method of its own, which is compiled by itself. In one method the two would
 * share the profiles of its calls, and the compiler's budget for inlining.
 */
@State(Scope.Benchmark)
public abstract class Sides {
  /** The work between two critical sections, in JMH's tokens of a few cycles. */
  private static final int BETWEEN = 20;

  private static final int BARE_BATCH = 64;

  /** Two cache lines, since a processor may fetch them in pairs. */
  static final int APART = 16;

  /** The work within a critical section. */
  @Param("5")
  public int section;

  boolean ours;

  /** Only its middle is used, so that writing it disturbs no other field. */
  private final long[] data = new long[2 * APART];

  /** A thread's count of its rounds. */
  @State(Scope.Thread)
  public static class Turn {
    private int count;

    boolean isEvery(int rounds) {
      count = count + 1 == rounds ? 0 : count + 1;
      return count == 0;
    }
  }

  @Setup(Level.Iteration)
  public void changeSides() {
    ours = !ours;
  }

  /** Returns the rounds that one call makes: many if they are bare, or the call would count too. */
  static int batch(int section) {
    return section == Pairing.BARE ? BARE_BATCH : 1;
  }

  final void between() {
    if (section > 0) {
      Blackhole.consumeCPU(BETWEEN);
    }
  }

  final long read() {
    if (section > 0) {
      Blackhole.consumeCPU(section);
    }
    return data[APART];
  }

  final long write() {
    long next = read() + 1;
    data[APART] = next;
    return next;
  }
}
