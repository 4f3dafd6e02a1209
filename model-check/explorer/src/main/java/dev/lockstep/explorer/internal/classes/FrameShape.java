package dev.lockstep.explorer.internal.classes;

/** The slots of a frame that can still matter. A long or a double is listed by its first slot. */
public final class FrameShape {
  public final int[] primitives;
  public final int[] references;

  /** The frame's slots in use, locals included. */
  public final int height;

  FrameShape(int[] primitives, int[] references, int height) {
    this.primitives = primitives;
    this.references = references;
    this.height = height;
  }
}
