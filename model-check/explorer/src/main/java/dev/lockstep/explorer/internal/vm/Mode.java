package dev.lockstep.explorer.internal.vm;

import java.util.Map;

/** Java's access modes. A read-modify-write in {@link #VOLATILE} mode acquires and releases. */
public enum Mode {
  PLAIN,
  OPAQUE,
  ACQUIRE,
  RELEASE,
  VOLATILE,
  /** Of a fence only: it acquires, but for its task's later reads alone. */
  LOAD_LOAD,
  /** Of a fence only: it releases, but its task's own earlier writes alone. */
  STORE_STORE;

  /** The mode of each of VarHandle's fences, by name. */
  public static final Map<String, Mode> OF_FENCE =
      Map.of(
          "fullFence",
          VOLATILE,
          "acquireFence",
          ACQUIRE,
          "releaseFence",
          RELEASE,
          "loadLoadFence",
          LOAD_LOAD,
          "storeStoreFence",
          STORE_STORE);

  /** Whether it orders anything beyond its own cell. */
  public boolean orders() {
    return this != PLAIN && this != OPAQUE;
  }

  public boolean acquires() {
    return this == ACQUIRE || this == VOLATILE;
  }

  public boolean releases() {
    return this == RELEASE || this == VOLATILE;
  }
}
