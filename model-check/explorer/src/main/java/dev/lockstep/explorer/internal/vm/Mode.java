package dev.lockstep.explorer.internal.vm;

/** Java's access modes. A read-modify-write in {@link #VOLATILE} mode acquires and releases. */
public enum Mode {
  PLAIN,
  OPAQUE,
  ACQUIRE,
  RELEASE,
  VOLATILE;

  public boolean acquires() {
    return this == ACQUIRE || this == VOLATILE;
  }

  public boolean releases() {
    return this == RELEASE || this == VOLATILE;
  }
}
