package dev.lockstep.locks;

import dev.lockstep.locks.FullHeap.Trial;
import dev.lockstep.locks.Threads.Running;
import dev.lockstep.locks.internal.futex.FutexExit;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** The calls that allocate after they have begun to change a lock. */
@SuppressWarnings("LockNotBeforeTry") // A failure ends the program.
enum FullHeapTrials {
  RELOCK,
  CYCLE,
  PI_WAIT,
  SIGNAL_ALL,
  REQUEUE_TO_A_FREE_FUTEX,
  DEAD_OWNER,
  EXIT,
  READER,
  XADD_READER,
  FIRST_SPIN;

  Trial prepare() throws Exception {
    return switch (this) {
      case RELOCK -> relock(new RtMutex());
      case CYCLE -> cycle(new RtMutex(), new RtMutex());
      case PI_WAIT -> timedWait(new PiMutex());
      case SIGNAL_ALL -> signalAll(new PiMutex());
      case REQUEUE_TO_A_FREE_FUTEX -> requeue(new Futex(0), new Futex(0));
      case DEAD_OWNER -> deadOwner(new PiMutex());
      case EXIT -> exit(new Futex(0));
      case READER -> timedRead(new RwSemaphore());
      case XADD_READER -> timedRead(new XaddRwSemaphore());
      case FIRST_SPIN -> firstSpin(new QSpinLock());
    };
  }

  private static Trial relock(Lock lock) {
    lock.lock();
    return new Trial(
        lock::lock,
        () -> {
          lock.unlock();
          Threads.elsewhere(() -> Threads.holding(lock, () -> true));
        });
  }

  /** The walks have to take back what the refused wait has lent, all the way round. */
  private static Trial cycle(Lock ours, Lock theirs) throws Exception {
    ThreadPriority self = ThreadPriority.current();
    AtomicReference<ThreadPriority> other = new AtomicReference<>();
    self.setBase(5);
    ours.lock();
    Running<Boolean> waiter =
        Threads.start(
                () -> {
                  other.set(ThreadPriority.current());
                  return Threads.holding(theirs, () -> Threads.holding(ours, () -> true));
                })
            .asleepOn(ours);
    return new Trial(
        theirs::lock,
        () -> {
          self.setBase(0);
          require(self.effective() == 0 && other.get().effective() == 0, "a priority has stayed");
          ours.unlock();
          waiter.get();
        });
  }

  private static Trial timedWait(Lock lock) throws Exception {
    return behind(lock, lock);
  }

  private static Trial timedRead(ReadWriteLock lock) throws Exception {
    return behind(lock.writeLock(), lock.readLock());
  }

  private static Trial behind(Lock held, Lock wanted) throws Exception {
    CountingSemaphore end = new CountingSemaphore(0);
    Running<Boolean> holder =
        Threads.start(
                () ->
                    Threads.holding(
                        held,
                        () -> {
                          end.acquire();
                          return true;
                        }))
            .asleepOn(end);
    return new Trial(
        () -> require(!wanted.tryLock(2, TimeUnit.MILLISECONDS), "two holders"),
        () -> {
          end.release();
          holder.get();
          require(held.tryLock(), "the lock is not free");
          held.unlock();
        });
  }

  @SuppressWarnings("WaitNotInLoop") // The trial needs no more than that each wait ends.
  private static Trial signalAll(Lock lock) throws Exception {
    Condition condition = lock.newCondition();
    List<Running<Boolean>> waiters =
        twoAsleepOn(
            condition, () -> Threads.holding(lock, () -> condition.await(1, TimeUnit.DAYS)));
    lock.lock();
    return new Trial(
        condition::signalAll,
        () -> {
          condition.signalAll();
          lock.unlock();
          awaitAll(waiters);
        });
  }

  private static Trial requeue(Futex source, Futex target) throws Exception {
    CountDownLatch roomAgain = new CountDownLatch(1);
    List<Running<Boolean>> waiters =
        twoAsleepOn(
            source,
            () -> {
              int result = source.awaitRequeuePi(0, target);
              while (roomAgain.getCount() > 0) {
                Thread.sleep(1);
              }
              return result == 0 && target.unlockPi() == 0;
            });
    return new Trial(
        () -> source.cmpRequeuePi(0, target, 1),
        () -> {
          roomAgain.countDown();
          source.cmpRequeuePi(0, target, 1);
          awaitAll(waiters);
          require(target.get() == 0, "the futex is not free");
        });
  }

  /** The owner ends while the heap is full, and its exit has to be run all the same. */
  private static Trial deadOwner(PiMutex lock) throws InterruptedException {
    CountingSemaphore end = new CountingSemaphore(0);
    Threads.start(
            () -> {
              lock.lock();
              end.acquire();
              return true;
            })
        .asleepOn(end);
    return new Trial(
        () -> {
          end.release();
          Thread.sleep(30);
        },
        () -> require(Threads.holding(lock, lock::ownerDied), "the owner's end is not told"));
  }

  /**
   * The exit is run again after it has thrown, as the reaper does. One of the two has to wake. No
   * thread ends, since that would make room in a later try.
   */
  private static Trial exit(Futex futex) throws Exception {
    CountingSemaphore never = new CountingSemaphore(0);
    CountingSemaphore woken = new CountingSemaphore(0);
    AtomicReference<Task> owner = new AtomicReference<>();
    Threads.start(
            () -> {
              RobustList.add(futex, RobustList.Kind.PLAIN);
              futex.set(Futex.tid() | Futex.WAITERS);
              owner.set(Scheduler.current());
              never.acquire();
              return true;
            })
        .asleepOn(never);
    Threads.start(
            () -> {
              futex.await(futex.get());
              woken.release();
              never.acquire();
              return true;
            })
        .asleepOn(futex);
    return new Trial(
        () -> FutexExit.exit(owner.get()),
        () -> {
          FutexExit.exit(owner.get());
          require(woken.tryAcquire(30, TimeUnit.SECONDS), "the waiter is not woken");
        });
  }

  /** Of two new threads, one becomes pending, and the other has to queue and has no node yet. */
  private static Trial firstSpin(Lock lock) throws InterruptedException {
    AtomicBoolean go = new AtomicBoolean();
    CountDownLatch ready = new CountDownLatch(2);
    Callable<Boolean> contend =
        () -> {
          ready.countDown();
          while (!go.get()) {
            Thread.sleep(1);
          }
          lock.lock();
          lock.unlock();
          return true;
        };
    List<Running<Boolean>> contenders = List.of(Threads.start(contend), Threads.start(contend));
    ready.await();
    lock.lock();
    return new Trial(
        () -> {
          go.set(true);
          Thread.sleep(20);
        },
        () -> {
          lock.unlock();
          awaitAll(contenders);
        });
  }

  private static List<Running<Boolean>> twoAsleepOn(Object blocker, Callable<Boolean> wait)
      throws InterruptedException {
    return List.of(Threads.start(wait).asleepOn(blocker), Threads.start(wait).asleepOn(blocker));
  }

  private static void awaitAll(List<Running<Boolean>> threads) throws Exception {
    for (Running<Boolean> each : threads) {
      require(each.get(), "a waiter has failed");
    }
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new AssertionError(fault);
    }
  }
}
