import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/** Uses of the JDK by several threads, whose result is the same in every schedule. */
public enum Threaded {
  LIFE {
    Object result() throws Exception {
      Thread thread = new Thread("worker") {
        String name = "its own field";

        public void run() {
          seen = getName() + (Thread.currentThread() == this) + isDaemon();
        }
      };
      String before = thread.isAlive() + " " + thread.getState();
      thread.start();
      thread.join();
      try {
        thread.start();
        return "started twice";
      } catch (IllegalThreadStateException e) {
        return before + seen + thread.isAlive() + thread.getState();
      }
    }
  },
  INTERRUPT {
    Object result() throws Exception {
      Thread sleeper = started(() -> {
        try {
          new CountDownLatch(1).await();
        } catch (InterruptedException e) {
          seen = "interrupted " + Thread.currentThread().isInterrupted();
        }
      });
      sleeper.interrupt();
      sleeper.join();
      return seen;
    }
  },
  HANDLER {
    Object result() throws Exception {
      Thread thread = new Thread(() -> {
        throw new IllegalStateException("handled");
      });
      thread.setUncaughtExceptionHandler((who, thrown) -> seen = thrown.getMessage());
      thread.start();
      synchronized (thread) {
        thread.join();
      }
      return seen;
    }
  },
  SEMAPHORE {
    Object result() throws Exception {
      Semaphore ready = new Semaphore(0);
      started(() -> { seen = "released"; ready.release(); });
      ready.acquire();
      return seen + ready.availablePermits();
    }
  },
  BARRIER {
    Object result() throws Exception {
      CyclicBarrier barrier = new CyclicBarrier(2, () -> seen = "met");
      started(() -> barrier.await());
      barrier.await();
      return seen;
    }
  },
  PHASER {
    Object result() throws Exception {
      Phaser phaser = new Phaser(2);
      started(() -> { seen = "arrived"; phaser.arrive(); });
      return phaser.arriveAndAwaitAdvance() + seen;
    }
  },
  EXCHANGER {
    Object result() throws Exception {
      Exchanger<String> exchanger = new Exchanger<>();
      String alone;
      try {
        alone = exchanger.exchange("early", 1, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        alone = "nobody ";
      }
      Thread other = started(() -> { seen = "ready "; seen += exchanger.exchange("left "); });
      String got = exchanger.exchange("right");
      other.join();
      Thread.currentThread().interrupt();
      try {
        return exchanger.exchange(null);
      } catch (InterruptedException e) {
        return alone + got + seen + Thread.interrupted();
      }
    }
  },
  SUM_WHILE_ADDING {
    Object result() throws Exception {
      LongAdder adder = new LongAdder();
      Thread first = started(() -> { adder.increment(); adder.sum(); });
      Thread second = started(adder::increment);
      adder.increment();
      first.join();
      second.join();
      return adder.sum();
    }
  },
  ACTIVE_COUNT {
    Object result() throws Exception {
      Semaphore go = new Semaphore(0);
      int before = Thread.activeCount();
      Thread waiter = started(go::acquire);
      boolean more = Thread.activeCount() > 1 && before > 0;
      go.release();
      waiter.join();
      return more;
    }
  },
  STAMPED {
    Object result() throws Exception {
      StampedLock lock = new StampedLock();
      long stamp = lock.writeLock();
      Thread reader = started(() -> { long own = lock.readLock(); seen += " read"; lock.unlockRead(own); });
      seen = "written";
      lock.unlockWrite(stamp);
      reader.join();
      return seen + lock.validate(lock.tryOptimisticRead());
    }
  },
  ARRAY_QUEUE {
    Object result() throws Exception {
      return passed(new ArrayBlockingQueue<>(1));
    }
  },
  LINKED_QUEUE {
    Object result() throws Exception {
      return passed(new LinkedBlockingQueue<>());
    }
  },
  LINKED_DEQUE {
    Object result() throws Exception {
      return passed(new LinkedBlockingDeque<>(1));
    }
  },
  PRIORITY_QUEUE {
    Object result() throws Exception {
      return passed(new PriorityBlockingQueue<>());
    }
  },
  SYNCHRONOUS_QUEUE {
    Object result() throws Exception {
      return passed(new SynchronousQueue<>());
    }
  },
  TRANSFER_QUEUE {
    Object result() throws Exception {
      return passed(new LinkedTransferQueue<>());
    }
  },
  CONCURRENT_MAP {
    Object result() throws Exception {
      Map<String, Integer> map = new ConcurrentHashMap<>();
      Thread other = started(() -> map.merge("k", 1, Integer::sum));
      map.merge("k", 2, Integer::sum);
      other.join();
      return map;
    }
  },
  CONCURRENT_QUEUE {
    Object result() throws Exception {
      return filled(new ConcurrentLinkedQueue<>());
    }
  },
  CONCURRENT_DEQUE {
    Object result() throws Exception {
      return filled(new ConcurrentLinkedDeque<>());
    }
  },
  SKIP_LIST {
    Object result() throws Exception {
      return filled(new ConcurrentSkipListSet<>());
    }
  },
  COPY_ON_WRITE {
    Object result() throws Exception {
      return filled(new CopyOnWriteArrayList<>());
    }
  },
  SYNCHRONIZED_LIST {
    Object result() throws Exception {
      return filled(Collections.synchronizedList(new ArrayList<>()));
    }
  },
  ADDER {
    Object result() throws Exception {
      LongAdder adder = new LongAdder();
      Thread other = started(adder::increment);
      adder.add(2);
      other.join();
      return adder.sum();
    }
  },
  FIXED_POOL {
    Object result() throws Exception {
      return served(Executors.newFixedThreadPool(1));
    }
  },
  SINGLE_POOL {
    Object result() throws Exception {
      return served(Executors.newSingleThreadExecutor());
    }
  },
  CACHED_POOL {
    Object result() throws Exception {
      return served(Executors.newCachedThreadPool());
    }
  },
  SCHEDULED_POOL {
    Object result() throws Exception {
      return served(Executors.newScheduledThreadPool(1));
    }
  },
  FORK_JOIN_POOL {
    Object result() throws Exception {
      return served(new ForkJoinPool(2));
    }
  },
  FORKS {
    Object result() throws Exception {
      class Sum extends RecursiveTask<Integer> {
        final int count;

        Sum(int count) {
          this.count = count;
        }

        protected Integer compute() {
          return count == 0 ? 0 : count + new Sum(count - 1).fork().join();
        }
      }
      return new Sum(2).invoke();
    }
  },
  FUTURES {
    Object result() throws Exception {
      CompletableFuture<Integer> failed = CompletableFuture.supplyAsync(() -> 1 / "".length());
      return CompletableFuture.supplyAsync(() -> 20).thenApply(n -> n + 1).get() + " "
          + failed.exceptionally(thrown -> -1).join();
    }
  };

  abstract Object result() throws Exception;

  /** Takes the name of a sample, and the result that it has had on a real JVM. */
  public static void main(String[] args) throws Exception {
    String result = String.valueOf(valueOf(args[0]).result());
    if (!result.equals(args[1])) {
      throw new AssertionError(result);
    }
  }

  static String seen;

  interface Work {
    void run() throws Exception;
  }

  static Thread started(Work work) {
    Thread thread = new Thread(() -> {
      try {
        work.run();
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    });
    thread.start();
    return thread;
  }

  static String passed(BlockingQueue<String> queue) throws Exception {
    started(() -> { seen = "before "; queue.put("item"); });
    String item = queue.take();
    return seen + item;
  }

  static Object filled(Collection<Integer> all) throws Exception {
    Thread other = started(() -> all.add(1));
    all.add(2);
    other.join();
    return new TreeSet<>(all);
  }

  static String served(ExecutorService pool) throws Exception {
    seen = "given";
    String result = pool.submit(() -> seen + " and served").get();
    pool.shutdown();
    return result + pool.isShutdown();
  }
}
