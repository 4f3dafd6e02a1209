package dev.lockstep.locks.internal.scheduler;

/** Keeps a subclass's fields off the cache lines of the object before it. */
@SuppressWarnings("UnusedVariable") // They only take up room.
public abstract class Padded {
  /** Without it, the JVM would put a field of the subclass into the gap after the header. */
  private int gap;

  private long pad0;
  private long pad1;
  private long pad2;
  private long pad3;
  private long pad4;
  private long pad5;
  private long pad6;
  private long pad7;
  private long pad8;
  private long pad9;
  private long pad10;
  private long pad11;
  private long pad12;
  private long pad13;

  protected Padded() {}
}
