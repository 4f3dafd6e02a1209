package samples.selftest;

import dev.lockstep.locks.Lockdep;
import dev.lockstep.locks.Lockdep.Interrupt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/**
 * The like of each case of Linux's locking selftest, on the library's locks. It prints a line for
 * each: whether the result agrees with the one that Linux expects, differs, or does not apply.
 */
@SuppressWarnings("LoopOverCharArray") // It reads better.
public final class Selftest {
  static final boolean FAULT = true;
  static final boolean FINE = false;

  private static final String FLAVOURS = "swrmWRt";

  interface Body {
    void run(Script script) throws Exception;
  }

  private Selftest() {}

  /** A fault is found if there is a report, or the library itself refuses a call. */
  static void check(String name, boolean isFault, Interrupt interrupt, Body body)
      throws InterruptedException {
    int before = Lockdep.reports().size();
    AtomicReference<Exception> thrown = new AtomicReference<>();
    // A case may end with locks held, so each has a thread of its own.
    Thread thread =
        new Thread(
            () -> {
              try {
                body.run(new Script(interrupt));
              } catch (Exception e) {
                thrown.set(e);
              }
            });
    thread.start();
    thread.join();
    boolean reported = Lockdep.reports().size() > before;
    boolean refused = thrown.get() != null;
    if (refused
        && !(thrown.get() instanceof IllegalStateException
            || thrown.get() instanceof IllegalArgumentException
            || thrown.get() instanceof IllegalMonitorStateException)) {
      throw new AssertionError(name, thrown.get());
    }
    System.out.println(
        ((reported || refused) != isFault ? "differs" : refused && !reported ? "refused" : "agrees")
            + ": "
            + name);
  }

  static void check(String name, boolean isFault, Body body) throws InterruptedException {
    check(name, isFault, Interrupt.HARD, body);
  }

  private static void script(String text, boolean isFault) throws InterruptedException {
    check(text, isFault, script -> script.run(text));
  }

  static void doesNotApply(int cases, String reason) {
    IntStream.range(0, cases).forEach(each -> System.out.println("does not apply: " + reason));
  }

  private static List<String> orders(String text) {
    List<String> events = List.of(text.split("; ", -1));
    if (events.size() == 1) {
      return events;
    }
    List<String> all = new ArrayList<>();
    for (int first = 0; first < events.size(); first++) {
      List<String> rest = new ArrayList<>(events);
      String head = rest.remove(first);
      orders(String.join("; ", rest)).forEach(tail -> all.add(head + "; " + tail));
    }
    return all;
  }

  public static void main(String[] arguments) throws InterruptedException {
    cycles();
    readers();
    // All cases share the two interrupts. A fault with a hard one leaves a path to the soft one, on
    // which a later case could close a cycle. So the soft ones come first.
    inEachOrder("in: *A; hard late: *A", "swr", Interrupt.SOFT);
    interrupts();
    waitTypes();
    others();
    WwCases.run();
  }

  /** With each flavour for {@code *}, only recursive readers are safe. */
  private static void cycles() throws InterruptedException {
    for (char flavour : FLAVOURS.toCharArray()) {
      for (String shape :
          List.of(
              "*A1 *A2",
              "*A *B; *B *A",
              "*A *B; *B *C; *C *A",
              "*A *B; *C *A; *B *C",
              "*A *B; *B *C; *C *D; *D *A",
              "*A *B; *C *D; *B *D; *D *A",
              "*A *B; *C *D; *B *C; *D *A")) {
        script(shape.replace('*', flavour), flavour != 'r');
      }
      check(
          "unlock twice " + flavour,
          FAULT,
          script -> {
            script.run(flavour + "A");
            script.lock(flavour + "A").unlock();
          });
    }
    doesNotApply(FLAVOURS.length(), "a held lock cannot be initialised again");
  }

  private static void readers() throws InterruptedException {
    for (String text : List.of("rA rA", "rA1 rA2", "rA sB; sB rA")) {
      script(text, FINE);
    }
    for (String text :
        List.of(
            "RA RA",
            "RA1 RA2",
            "rA1 wA2",
            "RA1 WA2",
            "wA1 rA2",
            "WA1 RA2",
            "rA sB; sB wA",
            "RA mB; mB WA",
            "RA mB; mB RA",
            "wA sB; sB wA",
            "WA mB; mB WA",
            "rA sB; sB rA; sB wA")) {
      script(text, FAULT);
    }
    List<String> rings =
        List.of(
            "wA rB; wB rC; wC rA",
            "wA wB; rB rC; wC rA",
            "wA wB; rB rC; rC wA",
            "wA rB; rB rC; wC wA");
    for (int ring = 0; ring < rings.size(); ring++) {
      for (String text : orders(rings.get(ring))) {
        script(text, ring < 2);
      }
    }
  }

  private static void interrupts() throws InterruptedException {
    for (Interrupt interrupt : List.of(Interrupt.SOFT, Interrupt.HARD)) {
      for (String shape :
          List.of(
              "in: *A; *A",
              "in: *A; late: *A",
              "*A *B; *B; in: *A",
              "off: *A *B; *B; in: *A",
              "off: wA *B; *B; in: rA")) {
        inEachOrder(shape, "swr", interrupt);
      }
      for (String shape :
          List.of("off: wA; rA; in: *A sB", "off: sB *A; rA; in: sB", "off: wB *A; rA; in: rB")) {
        inEachOrder(shape, "wr", interrupt);
      }
    }
    // Outside a handler, a queued reader is not recursive.
    script("in: rA sB; off: sB qA", FAULT);
    script("in: sB rA; off: qA sB", FINE);
    script("in: sB; off: sB qA; qA", FAULT);
    script("mA; in: sA; off: sA sB; off: sB sC; soft in: sD; soft off: sD; off: sC sD", FAULT);
  }

  private static void inEachOrder(String shape, String flavours, Interrupt interrupt)
      throws InterruptedException {
    for (char flavour : flavours.toCharArray()) {
      for (String text : orders(shape.replace('*', flavour))) {
        check(interrupt + " " + text, flavour != 'r', interrupt, script -> script.run(text));
      }
    }
  }

  /** Each context allows so many of the inner sections. */
  private static void waitTypes() throws InterruptedException {
    List<String> inner = List.of("rcu", "sB", "pB", "mB");
    for (Map.Entry<String, Integer> outer :
        Map.of("hard in:", 2, "soft in:", 3, "sA", 2, "pA", 3, "mA", 4).entrySet()) {
      for (int i = 0; i < inner.size(); i++) {
        script(outer.getKey() + " " + inner.get(i), i >= outer.getValue());
      }
    }
    doesNotApply(4 * inner.size(), "no threaded handlers, and no RCU that forbids sleep");
  }

  private static void others() throws InterruptedException {
    check(
        "an allocation that may reclaim, inside reclaim",
        FAULT,
        script -> {
          script.lock("mA").lock();
          Lockdep.mightLock(script.lock("mA"));
        });
    doesNotApply(2, "no flags of an allocation");
    script("sL sB; in: sA; off: sA sB", FAULT);
    doesNotApply(2, "no local_lock");
  }
}
