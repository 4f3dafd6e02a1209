package dev.lockstep.suite.internal.seqlock;

import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The protected data: two fields that a write sets to one number. They are read in a race. */
final class Halves {
  private static final VarHandle FIRST = Handles.field(MethodHandles.lookup(), "first", int.class);
  private static final VarHandle SECOND =
      Handles.field(MethodHandles.lookup(), "second", int.class);

  /** What a read has seen. */
  record Seen(int first, int second) {}

  @SuppressWarnings("UnusedVariable") // Reached through FIRST.
  private int first;

  @SuppressWarnings("UnusedVariable") // Reached through SECOND.
  private int second;

  void write(int number, Runnable between) {
    FIRST.setOpaque(this, number);
    between.run();
    SECOND.setOpaque(this, number);
  }

  Seen read(Runnable between) {
    int one = (int) FIRST.getOpaque(this);
    between.run();
    return new Seen(one, (int) SECOND.getOpaque(this));
  }
}
