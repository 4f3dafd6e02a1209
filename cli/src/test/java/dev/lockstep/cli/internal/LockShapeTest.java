package dev.lockstep.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.jpf.internal.JpfHome;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code check --lock} calls a class of any shape, and says how it did. */
class LockShapeTest {
  private Folder folder;

  @BeforeEach
  void open(@TempDir Path path) {
    folder = new Folder(path);
  }

  private Path lock(String members) throws IOException {
    return folder.write(
        "Gate.java",
        """
        import java.util.concurrent.atomic.*;
        import java.util.concurrent.locks.*;
        public class Gate {
          final AtomicInteger word = new AtomicInteger();
          void take(int as) { while (!word.compareAndSet(0, as)) {} }
          %s
        }
        """
            .formatted(members));
  }

  private Ran check(Path file, Object... more) {
    return folder.check(
        Stream.concat(Stream.of("--lock", file, "--tasks", 2), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "void lock() { take(1); } void unlock() { word.set(0); }| lock(), unlock()",
        "void acquire() throws InterruptedException { take(1); } void release() { word.set(0); }| acquire(), release()",
        "void requestCS(int id) { take(id + 1); } void releaseCS(int id) { word.compareAndSet(id + 1, 0); }| requestCS(the task's number, from 0)",
        "long lock() { take(7); return 7; } void unlock(long stamp) { word.compareAndSet((int) stamp, 0); }| unlock(its result)",
        "class Sync { void acquire() { take(1); } void release() { word.set(0); } } final Sync both = new Sync(); Sync readLock() { return both; } Sync writeLock() { return both; }| What readLock() returns is called as acquire(), release()",
        "AutoCloseable lock() { take(1); return () -> word.set(0); }| its result's close()",
        "void lockWrite() { take(1); } void unlockWrite() { word.set(0); } void lockRead() { take(2); } void unlockRead() { word.set(0); }| for reading, as lockRead(), unlockRead()"
      })
  void itsMethodsAreFoundByTheirNames(String members, String words) throws IOException {
    check(lock(members)).ends(0, words);

    Path broken = lock(members.replaceFirst("take\\(([^)]*)\\)", "word.set($1)"));
    check(broken).ends(1);
    folder.replay("--lock", broken).ends(1);
  }

  @Test
  void onlyALockThatTakesANumberIsSparedASecondLockByItsHolder() throws IOException {
    String members =
        "void lock(%1$s) { int as = %2$s + 1; if (word.get() != as) take(as); } void unlock(%1$s) { word.set(0); }";

    check(lock(members.formatted("int id", "id"))).ends(0, "a second lock by the holder");
    check(lock(members.formatted("", "(int) Thread.currentThread().getId()")))
        .ends(1, "VIOLATED NoDataRace, ReentryIsRefusedOrCounted");
  }

  @Test
  void aTryLockIsHeldToItsPromise() throws IOException {
    check(
            lock(
                "void lock() { take(1); } void unlock() { word.set(0); } boolean tryLock() { lock(); return true; }"))
        .ends(1, "TryLockNeverWaits is violated");
  }

  @Test
  void otherNamesTakeAFlagWhichTheErrorNames() throws IOException {
    Path file = lock("void seize() { take(1); } void drop() { word.set(0); }");

    check(file).isBadInput("name them with --methods lock=NAME,unlock=NAME");
    check(file, "--methods", "lock=seize,unlock=drop").ends(0, "seize(), drop()");
    check(file, "--methods", "lock=seize,unlock=other").isBadInput("has no method other");
    check(file, "--methods", "grab=seize").isBadInput("--methods takes lock, unlock");
  }

  @Test
  void theFlagCanNameAMethodOfWhatTheLockReturns() throws IOException {
    Path file =
        lock(
            "class Pass { void drop() { word.set(0); } } Pass seize() { take(1); return new Pass(); }");

    check(file, "--methods", "lock=seize,unlock=drop", "--only", "contention")
        .ends(0, "its result's drop()");
  }

  @Test
  void anExpressionMakesTheLock() throws IOException {
    Path file =
        lock(
            "final int free; Gate(int free) { this.free = free; } static Gate of() { return new Gate(0); } void lock() { take(1); } void unlock() { word.set(free); }");

    check(file).isBadInput("as in --new 'new Gate(tasks)'");
    check(file, "--new", "Gate.of()").ends(0, "The lock is made by Gate.of()");
    check(file, "--new", "new Gate(tasks)").ends(1, "NoDeadlock");
    folder.replay("--lock", file, "--new", "new Gate(tasks)").ends(1);
    check(file, "--new", "new Gate()").isBadInput("--new 'new Gate()' does not compile");
    check(file, "--new", "1").isBadInput("is no lock");
  }

  @Test
  void theJdksOtherSynchronizersFit() {
    folder
        .check("--lock", "StampedLock", "--tasks", 2, "--only", "any-call")
        .ends(0, "optimistic reads");
    folder
        .check(
            "--lock",
            "Semaphore",
            "--tasks",
            2,
            "--only",
            "contention",
            "--new",
            "new Semaphore(1)")
        .ends(0);
    folder
        .check(
            "--lock",
            "Semaphore",
            "--tasks",
            2,
            "--only",
            "contention",
            "--new",
            "new Semaphore(2)")
        .ends(1, "Exclusion");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aSourceBesideItIsReadAsItWasSaved(String charset) throws IOException {
    Files.writeString(
        folder.path().resolve("Values.java"),
        "\uFEFF// \u00E9\r\nclass Values { static final int FREE = 0; }\r\n",
        Charset.forName(charset));

    check(
            lock("void lock() { take(1); } void unlock() { word.set(Values.FREE); }"),
            "--only",
            "contention")
        .ends(0);
  }

  @Test
  void aLegacyEncodingPassesInACommentAndNotInALiteral() throws IOException {
    Path values = folder.path().resolve("Values.java");
    Path gate = lock("void lock() { take(1); } void unlock() { word.set(Values.FREE); }");

    Files.writeString(values, "// \u00A9\nclass Values { static final int FREE = 0; }", ISO_8859_1);
    check(gate, "--only", "contention").ends(0);
    Files.writeString(
        values, "class Values {\n static final int FREE = '\u00E9' - 233; }", ISO_8859_1);
    check(gate).isBadInput("Values.java:2: this is not UTF-8 text");
    Files.writeString(
        values, "class Values {\n static int FREE = \"\u00E9\".length(); }", ISO_8859_1);
    check(gate).isBadInput("Values.java:2: this is not UTF-8 text");
  }

  @Test
  void itMayLieInAModule() throws IOException {
    folder.write("module-info.java", "module gates { requires absent; }");

    check(lock("void lock() { take(1); } void unlock() { word.set(0); }"), "--only", "contention")
        .ends(0);
  }

  @Test
  void aLockThatCanOnlyBeTriedFits() throws IOException {
    String members = "boolean tryLock() { return %s; } void unlock() { word.set(0); }";

    check(lock(members.formatted("word.compareAndSet(0, 1)")))
        .ends(0, "called as unlock(), tryLock()");
    check(lock(members.formatted("word.get() == 0 && word.incrementAndGet() > 0")))
        .ends(1, "Exclusion is violated");
    check(lock(members.formatted("true") + "void lock(String why) {}")).isBadInput("--methods");
  }

  @Test
  void anAccessThroughUnsafeThatMeetsNoFieldIsRefused() throws IOException {
    Path file =
        lock(
            """
            volatile int held;
            void lock() throws Exception {
              java.lang.reflect.Field field = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
              sun.misc.Unsafe unsafe = (sun.misc.Unsafe) field.get(null);
              unsafe.putLong(this, unsafe.objectFieldOffset(Gate.class.getDeclaredField("held")), 1);
            }
            void unlock() {}""");

    check(file).isBadInput("meets no field or element of that type");
  }

  /** Each has what JPF by itself takes for a fault, or cannot run. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "boolean held; synchronized void lock() throws Exception { while (held) wait(); held = true; } synchronized void unlock() { held = false; notify(); }",
        "volatile boolean busy; void lock() { while (busy) {} take(1); busy = true; } void unlock() { busy = false; word.set(0); }",
        "final AtomicBoolean held = new AtomicBoolean(); void lock() { while (held.getAndSet(true)) Thread.onSpinWait(); } void unlock() { held.set(false); }"
      })
  void jpfPassesACorrectLock(String members) throws IOException {
    assumeTrue(JpfHome.isNamed(), "no JPF was found");

    folder
        .check(
            "--engine",
            "jpf",
            "--tasks",
            members.contains("notify") ? 3 : 2,
            "--lock",
            lock(members))
        .ends(0, "holds JpfAgrees");
  }

  @Test
  void jpfGivesASecondOpinion() throws IOException {
    assumeTrue(JpfHome.isNamed(), "no JPF was found");
    String members =
        "boolean held; synchronized void lock() throws Exception { %s (held) wait(); held = true; } synchronized void unlock() { held = false; notifyAll(); }";

    folder
        .check("--engine", "jpf", "--lock", lock(members.formatted("while")))
        .ends(0, "holds JpfAgrees");
    folder
        .check("--engine", "jpf", "--lock", lock(members.formatted("if")))
        .ends(1, "holds JpfAgrees");
  }
}
