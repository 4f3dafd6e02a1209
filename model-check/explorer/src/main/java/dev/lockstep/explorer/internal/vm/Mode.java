package dev.lockstep.explorer.internal.vm;

import java.util.Map;

/** Java's access modes. A read-modify-write in {@link #VOLATILE} mode acquires and releases. */
public enum Mode {
  PLAIN,
  OPAQUE,
  ACQUIRE,
  RELEASE,
  VOLATILE;

  /**
   * The mode of each of VarHandle's fences, by name. Java gives the load-load and store-store
   * fences no ordering that a race could rest on.
   */
  public static final Map<String, Mode> OF_FENCE =
      Map.of(
          "fullFence",
          VOLATILE,
          "acquireFence",
          ACQUIRE,
          "releaseFence",
          RELEASE,
          "loadLoadFence",
          OPAQUE,
          "storeStoreFence",
          OPAQUE);

  public boolean acquires() {
    return this == ACQUIRE || this == VOLATILE;
  }

  public boolean releases() {
    return this == RELEASE || this == VOLATILE;
  }
}
