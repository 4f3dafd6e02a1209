package dev.lockstep.explorer;

/** A test's arguments. Under the explorer, {@link Explored} gives the fields initial values. */
final class Inputs {
  static long first;
  static long second;
  static long third;
  static long fourth;

  private Inputs() {}
}
