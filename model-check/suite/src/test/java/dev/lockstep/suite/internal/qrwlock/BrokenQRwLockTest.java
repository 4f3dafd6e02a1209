package dev.lockstep.suite.internal.qrwlock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of the queued read-write lock's properties has a fault that breaks it. */
class BrokenQRwLockTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Exclusion # contention # 2 # QRwLock # || holders.isReader()) { awaitNoWriter(); # || holders.isReader()) {
          StarvationFreeOnceUrgentReadsStop # contention # 2 # QRwLock # (urgent && !holders.isWriter()) # !holders.isWriter()
          StarvationFreeOnceUrgentReadsStop # contention # 2 # QRwLock # if (QRwWord.hasWriter(peek())) { # if (QRwWord.isLocked(peek())) {
          OnlyLockersQueue # contention # 2 # QRwLock # urgentReadLock = new ReadLock(true) # urgentReadLock = new ReadLock(false)
          NoDeadlock # contention # 2 # QRwLock # QRwWord.isLocked((long) WORD.getAcquire # QRwWord.hasWriter((long) WORD.getAcquire
          IdleWordIsFree # contention # 2 # QRwLock # subtract(READER); return false; # return false;
          NoDeadlock # misuse # 2 # QRwLock # || holders.isReader()) { # ) {
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new QRwLockSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          TypeOK; QRwLockSafety; 2; QRwLock; Count(1) /\\ Stay(t, "await no writer"); Count(0) /\\ Stay(t, "await no writer")
          Exclusion; QRwLockSafety; 2; QRwLock; "await no writer" /\\ ~word.locked; "await no writer"
          ReadersAddUp; QRwLockSafety; 2; QRwLock; Count(-1) /\\ Stay(t, "queue"); Count(-2) /\\ Stay(t, "queue")
          WordCoversHolders; QRwLockSafety; 2; QRwLock; !.locked = TRUE; !.locked = FALSE
          IdleWordIsFree; QRwLockSafety; 2; QRwLock; Count(-1) /\\ Stay(t, "fail"); Count(0) /\\ Stay(t, "fail")
          WaitingIsTheHeads; QRwLockSafety; 2; QRwLock; [Free EXCEPT !.locked = TRUE]; [word EXCEPT !.locked = TRUE]
          OnlyLockersQueue; QRwLockSafety; 2; QRwLock; THEN "await no writer" ELSE; THEN "withdraw" ELSE
          ReadersRespectWaitingWriter; QRwLockSafety; 2; QRwLock; word.waiting \\/ word.locked; word.locked
          RefinesContract; QRwLockSafety; 2; QRwLock; IF HasWriter THEN "fail"; IF TRUE THEN "fail"
          StarvationFreeOnceUrgentReadsStop; QRwLockProgress; 2; QRwLock; word.waiting \\/ word.locked; word.locked
          CallsReturn; QRwLockProgress; 2; QRwLock; "await no writer" /\\ ~word.locked; "await no writer" /\\ ~HasWriter
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Mutant.refutes(scratch, "qrwlock/" + module, model, property, tasks, old, changed);
  }

  @Test
  void urgentReadersCanStarveAWriter() {
    assertThat(Mutant.finding("qrwlock/QRwLockUrgent", 2))
        .containsSubsequence(
            "SetWaiting(t", "for ever:", "AddReader(t", "StarvationFree is violated");
  }

  static final class QueueingHandler extends QRwLockInterrupts {
    @Override
    protected void inHandler() {
      read(LockCalls.READ, lock.readLock());
    }
  }

  static final class InterruptibleWriter extends QRwLockInterrupts {
    @Override
    int writersMask() {
      return Cpus.SOFT;
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {QueueingHandler.class, InterruptibleWriter.class})
  void aHandlerHasToPassTheQueueAndAWriterToKeepItOut(Class<? extends QRwLockInterrupts> workload) {
    assertThat(QRwLockSuite.interrupted(workload).check().violatedProperties())
        .contains("NoDeadlock");
  }
}
