package dev.lockstep.locks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The library's futex. */
class LibraryFutexes implements FutexCalls {
  private static final TimeUnit MS = TimeUnit.MILLISECONDS;

  private final List<Futex> words = Stream.generate(Futex::new).limit(WORDS).toList();

  @Override
  public int tid() {
    return Futex.tid();
  }

  @Override
  public boolean isAsleep(Thread thread, int tid) {
    return LockSupport.getBlocker(thread) instanceof Futex;
  }

  @Override
  public int get(int word) {
    return words.get(word).get();
  }

  @Override
  public void set(int word, int value) {
    words.get(word).set(value);
  }

  @Override
  public int await(int word, int expected, long millis) {
    return millis == NO_LIMIT
        ? words.get(word).await(expected)
        : words.get(word).await(expected, millis, MS);
  }

  @Override
  public int awaitBitset(int word, int expected, int bitset, long millis) {
    return millis == NO_LIMIT
        ? words.get(word).awaitBitset(expected, bitset)
        : words.get(word).awaitBitset(expected, bitset, millis, MS);
  }

  @Override
  public int wake(int word, int count) {
    return words.get(word).wake(count);
  }

  @Override
  public int wakeBitset(int word, int count, int bitset) {
    return words.get(word).wakeBitset(count, bitset);
  }

  @Override
  public int requeue(int word, int target, int wakes, int moves) {
    return words.get(word).requeue(words.get(target), wakes, moves);
  }

  @Override
  public int cmpRequeue(int word, int expected, int target, int wakes, int moves) {
    return words.get(word).cmpRequeue(expected, words.get(target), wakes, moves);
  }

  @Override
  public int wakeOp(int word, int count, int other, int otherCount, int op) {
    return words.get(word).wakeOp(count, words.get(other), otherCount, op);
  }

  @Override
  public int lockPi(int word, long millis) {
    return millis == NO_LIMIT ? words.get(word).lockPi() : words.get(word).lockPi(millis, MS);
  }

  @Override
  public int tryLockPi(int word) {
    return words.get(word).tryLockPi();
  }

  @Override
  public int unlockPi(int word) {
    return words.get(word).unlockPi();
  }

  @Override
  public int awaitRequeuePi(int word, int expected, int target, long millis) {
    return millis == NO_LIMIT
        ? words.get(word).awaitRequeuePi(expected, words.get(target))
        : words.get(word).awaitRequeuePi(expected, words.get(target), millis, MS);
  }

  @Override
  public int cmpRequeuePi(int word, int expected, int target, int more) {
    return words.get(word).cmpRequeuePi(expected, words.get(target), more);
  }
}
