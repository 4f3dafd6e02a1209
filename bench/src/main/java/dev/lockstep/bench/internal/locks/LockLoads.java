package dev.lockstep.bench.internal.locks;

import java.util.concurrent.locks.Lock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The loads of what is used as a {@link Lock}. */
@State(Scope.Benchmark)
@SuppressWarnings({"LockNotBeforeTry", "NullAway.Init"}) // Nothing throws, and JMH sets up.
public class LockLoads extends Sides {
  /** Reading the clock takes as long as a short round, so only some of those are timed. */
  private static final int SHORT_ROUNDS_A_SAMPLE = 8;

  @Param("Mutex")
  public String lock = "";

  @Param("ReentrantLock")
  public String peer = "";

  private Lock ourRead;
  private Lock ourWrite;
  private Lock peerRead;
  private Lock peerWrite;

  @Setup
  public void makeTheLocks() {
    Entrant our = Entrant.named(lock);
    ourRead = our.readLock();
    ourWrite = our.writeLock();
    Entrant their = Entrant.named(peer);
    peerRead = their.readLock();
    peerWrite = their.writeLock();
  }

  @Benchmark
  public long writing() {
    return ours ? writeOurs() : writePeers();
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long writeOurs() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      ourWrite.lock();
      seen += write();
      ourWrite.unlock();
    }
    return seen;
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long writePeers() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      peerWrite.lock();
      seen += write();
      peerWrite.unlock();
    }
    return seen;
  }

  @Benchmark
  public long reading() {
    return ours ? readOurs() : readPeers();
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long readOurs() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      ourRead.lock();
      seen += read();
      ourRead.unlock();
    }
    return seen;
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long readPeers() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      peerRead.lock();
      seen += read();
      peerRead.unlock();
    }
    return seen;
  }

  @Benchmark
  public long mostlyReading(Turn turn) {
    return turn.isEvery(10) ? writing() : reading();
  }

  /** As {@link #writing}, and notes how long {@code lock} takes. */
  @Benchmark
  public long waiting(Turn turn, Waits.OfThread waits) {
    if (section == Pairing.SHORT && !turn.isEvery(SHORT_ROUNDS_A_SAMPLE)) {
      return writing();
    }
    between();
    Lock timed = ours ? ourWrite : peerWrite;
    long start = System.nanoTime();
    timed.lock();
    long wait = System.nanoTime() - start;
    long seen = write();
    timed.unlock();
    waits.add(wait);
    return seen;
  }
}
