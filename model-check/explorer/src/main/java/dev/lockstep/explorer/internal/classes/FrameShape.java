package dev.lockstep.explorer.internal.classes;

/** The slots of a frame that can still matter. A long or a double is listed by its first slot. */
public final class FrameShape {
  public final int[] primitives;
  public final int[] references;

  /** The second slot of each long and double. */
  public final int[] secondHalves;

  /** The frame's slots in use, locals included. */
  public final int height;

  FrameShape(int[] primitives, int[] references, int[] secondHalves, int height) {
    this.secondHalves = secondHalves;
    this.primitives = primitives;
    this.references = references;
    this.height = height;
  }
}
