package dev.lockstep.suite.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.locks.Mutex;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Verdict;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.Move;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.Scenarios;
import dev.lockstep.suite.internal.SleepingLocks;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults that show only if tasks share a CPU, or a wake-up comes at an odd time. */
class BrokenOnAMachineTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          an unlock is preempted before its wake-up # BoundedInversion # rt_mutex # 3x1-endless-one-cpu # internal/rt_mutex/RtLock # waking.wake(heir); Preemption.enable(); # Preemption.enable(); waking.wake(heir);
          nothing is inherited # MostUrgentWaitEnds # rt_mutex # 3x1-endless-one-cpu # internal/rt_mutex/PiTask # Math.max(base, top.donation.key()) # base
          nor on two CPUs # MostUrgentWaitEnds # rt_mutex # 4x1-calls4-two-cpus # internal/rt_mutex/PiTask # Math.max(base, top.donation.key()) # base
          a walk passes nothing on # BoundedInversion # rt_mutex # 4x2-calls4-worker-one-cpu # internal/rt_mutex/ChainWalk # if (requeueing) { # if (false) {
          a new priority is carried by a task that can be preempted # BoundedInversion # rt_mutex # 3x1-calls4-worker-priorities-one-cpu # internal/rt_mutex/PiTask # ChainWalk.afterChange(this, next); # Preemption.enable(); ChainWalk.afterChange(this, next); Preemption.disable();
          a futex's unlock is preempted before its wake-up # BoundedInversion # futex # pi-3x1-endless-one-cpu # internal/futex/PiUnlock # Scheduler.wake(heir); # Preemption.enable(); Scheduler.wake(heir); Preemption.disable();
          a requeue lends nothing # BoundedInversion # futex # pi-4x1-calls4-worker-requeue-one-cpu # internal/rt_mutex/RtSlowPath # boolean topChanged = lock.top() != oldTop; # boolean topChanged = false;
          and priorities do not settle # PrioritiesSettle # futex # pi-2x1-race3-inheritance # internal/rt_mutex/PiTask # Math.max(base, top.donation.key()) # base
          the last put is preempted, as in Linux # NoDeadlock # futex # pi-3x1-calls4-exit-one-cpu # internal/futex/PiState # == 1) { unlink(); # == 1) { Preemption.enable(); unlink(); Preemption.disable();
          a writer with the hand-off never sleeps # NoLivelock # rwsem # one-cpu # internal/rwsem/RwsemQueue # if (!isNext || !spinForHandOff(self)) { # if (!isNext) {
          a waiter sleeps under the list's lock # NoSleepWhileAtomic # semaphore # one-cpu # CountingSemaphore # unlockList(); Scheduler.sleep(waiter.task, mode, deadline); # Scheduler.sleep(waiter.task, mode, deadline); unlockList();
          the state is set after the test # NoLostWakeUp # rwsem # any-call # internal/rwsem/RwsemQueue # Scheduler.sleep(waiter.task, mode, deadline); Scheduler.rearm(waiter.task); # Scheduler.rearm(waiter.task); Scheduler.sleep(waiter.task, mode, deadline); Scheduler.endWait(waiter.task);
          a reader is queued for its wake-up before it is granted # NoLostWakeUp # rwsem # any-call-early-wake # internal/rwsem/RwsemWaker # reader.grant(); woken = WakeQueue.add(woken, task); # woken = WakeQueue.add(woken, task); reader.grant();
          so is a futex's waiter # NoLostWakeUp # futex # wait-2x2-race3-early-wake # internal/futex/PlainWake # waiter.publishHome(null); woken = WakeQueue.add(woken, task); # woken = WakeQueue.add(woken, task); waiter.publishHome(null);
          a node is freed after its wake-up # NoLostWakeUp # rwsem # wake-queue # internal/scheduler/WakeQueue # boolean unused = (boolean) QUEUED.getAndSet(each, false); Scheduler.wake(each.task); # Scheduler.wake(each.task); QUEUED.getAndSet(each, false);
          """)
  void aFaultInTheJavaIsCaught(
      String story,
      String property,
      String primitive,
      String name,
      String file,
      String old,
      String changed)
      throws IOException {
    Scenario scenario = Scenarios.named(Scenarios.primitive(primitive), name, Profile.QUICK.tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          BoundedInversion; RtMutexInversion; 4; rt_mutex/RtMutexInversion; ` \\/ pc[t] = "wake"`; ``
          BoundedInversion; FutexPiMachine; 3; futex/FutexPiMachine; THEN 2 ELSE Base(t); THEN Base(t) ELSE Base(t)
          NodesAreNotShared; QSpinLockNested; 2; qspinlock/QSpinLockNested; count' = index[x] + 1; count' = count
          CountIsExact; QSpinLockNested; 2; qspinlock/QSpinLockNested; level[x] > 0 /\\ Cpu!MayRun(x); level[x] > 0
          HandlerReturns; QRwLockInterrupt; 3; qrwlock/QRwLockInterrupt; = "read urgent"; = "read"
          NoWakeUpIsLost; RwsemWakeUps; 2; rwsem/LinuxWakeUps; (t \\in unset => pc'[t] = pc[t]); (t \\in unset => pc[t] # "sleep" \\/ pc'[t] = pc[t])
          NoWakeUpIsLost; MutexWakeUps; 2; mutex/LinuxWakeUps; THEN @ ELSE "woken"; THEN @ ELSE @
          NoWakeUpIsLost; FutexWaitWakeUps; 2; futex/LinuxWakeUps; THEN @ ELSE "woken"; THEN @ ELSE @
          NoWakeUpIsLost; RtMutexWakeUps; 2; rt_mutex/LinuxWakeUps; THEN @ ELSE "woken"; THEN @ ELSE @
          OnlyFirstIsMarked; RwsemSafety; 3; rwsem/Rwsem; ![First] = "next"; ![t] = "next"
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Finding finding = Mutant.spec(scratch, module, model, property, tasks, old, changed);

    assertThat(finding.name()).isEqualTo(property);
    assertThat(finding.outcome()).as(finding.detail()).isEqualTo(Outcome.VIOLATED);
  }

  /** Tasks lock a {@link Mutex}, and the one of middle priority works. */
  static final class OnMutex extends NestedClient {
    private final Mutex lock = new Mutex();

    OnMutex() {
      super(1);
    }

    @Override
    public void run(int task) {
      next();
      if (task == 1) {
        work();
        return;
      }
      aim(A);
      finish(LockCalls.EXCLUSIVE.lock(lock));
      next();
      enterUnlock(A);
      lock.unlock();
      finish(false);
    }
  }

  @Test
  void aMutexDoesNotBoundInversion() {
    Verdict verdict =
        Inversion.of(
                Machines.ONE_CPU,
                Rung.free(3, 1, 3, Move.LOCK, Move.WORK),
                "mutex-",
                SleepingLocks.whole(OnMutex.class),
                (heap, task) -> false)
            .check();

    assertThat(verdict.violatedProperties())
        .containsExactlyInAnyOrder("BoundedInversion", "MostUrgentWaitEnds");
    assertThat(verdict.toString()).contains("waiting for a CPU, which t2 holds");
  }
}
