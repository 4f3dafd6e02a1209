package dev.lockstep.bench.internal.locks;

/**
 * What one JVM, or one pair of them, has measured.
 *
 * @param ratio the quotient of the two, in which more is better
 * @param bytes those that our side allocated in a round
 * @param spread the rounds of our side's slowest thread, against those of its fastest
 */
record Fork(double ours, double theirs, double ratio, double bytes, double spread) {
  /** Compares the iterations of two single threads. */
  static Fork alone(double[] ourSpeeds, double[] theirSpeeds, double bytes) {
    double ours = Jmh.undisturbed(ourSpeeds);
    double theirs = Jmh.undisturbed(theirSpeeds);
    return new Fork(ours, theirs, ours / theirs, bytes, 1);
  }
}
