package dev.lockstep.locks;

import java.io.IOException;

/**
 * The futex calls on words that go by their index, for two implementations to be compared through.
 */
interface FutexCalls {
  int WORDS = 3;

  /** In place of a time in milliseconds. */
  long NO_LIMIT = Long.MAX_VALUE;

  int tid();

  /** Whether the thread with this id sleeps in one of the calls. */
  boolean isAsleep(Thread thread, int tid) throws IOException;

  int get(int word);

  void set(int word, int value);

  int await(int word, int expected, long millis);

  int awaitBitset(int word, int expected, int bitset, long millis);

  int wake(int word, int count);

  int wakeBitset(int word, int count, int bitset);

  int requeue(int word, int target, int wakes, int moves);

  int cmpRequeue(int word, int expected, int target, int wakes, int moves);

  int wakeOp(int word, int count, int other, int otherCount, int op);

  int lockPi(int word, long millis);

  int tryLockPi(int word);

  int unlockPi(int word);

  int awaitRequeuePi(int word, int expected, int target, long millis);

  int cmpRequeuePi(int word, int expected, int target, int more);
}
