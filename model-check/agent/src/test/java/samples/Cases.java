package samples;

import dev.lockstep.locks.Lockdep;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;

/** Runs each {@link Case} of the named classes, and prints the kinds of its reports. */
public final class Cases {
  interface Deed {
    void run() throws Exception;
  }

  private Cases() {}

  public static List<Method> in(Class<?> type) {
    return Stream.of(type.getDeclaredMethods())
        .filter(each -> each.isAnnotationPresent(Case.class))
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }

  public static void main(String[] names) throws Exception {
    for (String name : names) {
      for (Method each : in(Class.forName(name))) {
        System.out.println(each.getName() + " " + kindsFrom(() -> each.invoke(null)));
      }
    }
  }

  static List<String> kindsFrom(Deed deed) throws Exception {
    int before = Lockdep.reports().size();
    deed.run();
    return Lockdep.reports().stream().skip(before).map(report -> report.split(": ", 3)[1]).toList();
  }

  /** Takes the locks one inside another, and releases them. */
  static void nest(Lock... locks) {
    Stream.of(locks).forEach(Lock::lock);
    for (int i = locks.length - 1; i >= 0; i--) {
      locks[i].unlock();
    }
  }

  static void bothWays(Lock first, Lock second) {
    nest(first, second);
    nest(second, first);
  }

  static void inAnotherThread(Runnable work) throws InterruptedException {
    Thread thread = new Thread(work, "another");
    thread.start();
    thread.join();
  }

  static void refused(Class<? extends Exception> expected, Deed deed) throws Exception {
    try {
      deed.run();
    } catch (Exception e) {
      if (expected.isInstance(e)) {
        return;
      }
      throw e;
    }
    throw new AssertionError("no " + expected.getName());
  }
}
