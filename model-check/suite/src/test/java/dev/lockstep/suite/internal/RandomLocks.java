package dev.lockstep.suite.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Writes the source of a workload: a lock that is right, with a few statements dropped or put in.
 * It has whatever a reduction could trip over: tasks' ids, nodes, counted loops, sleeps, and weak
 * modes.
 */
final class RandomLocks {
  private static final String CLASS =
      """
      import dev.lockstep.explorer.*;
      import java.util.concurrent.atomic.*;
      import java.util.concurrent.locks.LockSupport;

      public class %s implements Workload {
        static final class Node { volatile int busy; volatile Node next; int payload; }
        final AtomicInteger a = new AtomicInteger(), b = new AtomicInteger();
        final AtomicIntegerArray own = new AtomicIntegerArray(Steps.tasks());
        final AtomicReference<Node> tail = new AtomicReference<>(), box = new AtomicReference<>();
        final AtomicReference<Thread> sleeper = new AtomicReference<>();
        final int patience = 7;
        int data, extra, limit = 8;

        static int relax(int spins) { if (++spins < 7) return spins; Thread.yield(); return 0; }
        private boolean isTired(int spins) { return spins >= 6; }

        public void run(int task) {
          int n = Steps.tasks();
          while (true) {
            Steps.idle();
            int r = 0, mine = 0;
            Node node = null, before = null;
            Steps.enter("lock");
            %s
            Steps.pause("enter");
            Steps.enter("held");
            data = 0;
            Steps.pause("leave");
            Steps.enter("unlock");
            %s
            Steps.pause("return");
          }
        }
      }
      """;

  private final Random random;
  private int locals;

  private RandomLocks(long seed) {
    random = new Random(seed);
  }

  static String source(String name, long seed) {
    RandomLocks writer = new RandomLocks(seed);
    List<List<String>> parts = writer.lock().stream().<List<String>>map(ArrayList::new).toList();
    for (int changes = writer.random.nextInt(4); changes > 0; changes--) {
      List<String> part = parts.get(writer.random.nextInt(2));
      if (writer.random.nextInt(8) == 0 && !part.isEmpty()) {
        part.remove(writer.random.nextInt(part.size()));
      } else {
        part.add(writer.random.nextInt(part.size() + 1), writer.statement(2));
      }
    }
    return CLASS.formatted(
        name, String.join("\n      ", parts.get(0)), String.join("\n      ", parts.get(1)));
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String get() {
    return any("get", "get", "getAcquire", "getAcquire", "getAcquire", "getOpaque");
  }

  private String set() {
    return any("set", "set", "setRelease", "setRelease", "setRelease", "setOpaque");
  }

  /** Returns the statements that lock, and those that unlock. */
  private List<List<String>> lock() {
    String free = "a." + set() + "(0);";
    return switch (random.nextInt(8)) {
      case 0 ->
          List.of(
              List.of(await("a.compareAndSet(0, " + any("1", "task + 1") + ")")), List.of(free));
      case 1 ->
          List.of(List.of(await("a." + get() + "() == 0 && a.getAndSet(1) == 0")), List.of(free));
      case 2 ->
          List.of(
              List.of(
                  "do { mine = b.get(); } while (!b.compareAndSet(mine, (mine + 1) % n));",
                  await("a." + get() + "() == mine")),
              List.of("a." + set() + "((mine + 1) % n);"));
      case 3 ->
          List.of(
              List.of(
                  "node = new Node(); node.busy = 1; before = tail.getAndSet(node);",
                  await("before == null || before.busy == 0"),
                  "a.set(1);"),
              List.of(free, "if (node != null) node.busy = 0;"));
      case 4 ->
          List.of(
              List.of(
                  "own.set(task, 1); mine = b.getAndSet(task + 1);",
                  "if (mine != 0) { "
                      + await("own." + get() + "(mine - 1) == 0 || b.get() == 0")
                      + " }",
                  await("a.compareAndSet(0, 1)")),
              List.of(free, "b.compareAndSet(task + 1, 0);", "own." + set() + "(task, 0);"));
      case 5 ->
          List.of(
              List.of(
                  "while (!a.compareAndSet(0, 1)) { if (sleeper.compareAndSet(null, Thread.currentThread())) { if (a.get() != 0) LockSupport.park(); sleeper.set(null); } }"),
              List.of(free, "LockSupport.unpark(sleeper." + get() + "());"));
      case 6 ->
          List.of(
              List.of(
                  "own.set(task, 1);",
                  "for (int k = 0; k < task; k++) { " + await("own.get(k) == 0") + " }",
                  await("a.compareAndSet(0, 1)")),
              List.of("own." + set() + "(task, 0);", free));
      default ->
          List.of(
              List.of(
                  "node = new Node(); node.busy = 1; before = tail.getAndSet(node);",
                  "if (before != null) { before.next = node; " + await("node.busy == 0") + " }"),
              List.of(
                  "if (node != null && !tail.compareAndSet(node, null)) { "
                      + await("node.next != null")
                      + " node.next.busy = 0; }"));
    };
  }

  /** Returns a loop that ends when the condition holds, and may do something after many turns. */
  private String await(String condition) {
    String count = "i" + locals++;
    String turn = random.nextInt(5) == 0 ? statement(0) : "";
    String tired = random.nextInt(3) == 0 ? statement(0) : "Thread.yield();";
    String form =
        any(
            "while (!(TEST)) {}",
            "while (!(TEST)) { TURN }",
            "LOOP: for (;;) { for (int COUNT = 0; COUNT < 7; COUNT++) { if (TEST) break LOOP; TURN } TIRED }",
            "for (int COUNT = 7; !(TEST); ) { TURN if (--COUNT == 0) { TIRED COUNT = 7; } }",
            "for (long COUNT = 0; !(TEST); ) { if (COUNT++ >= patience) { COUNT = 0; TIRED } TURN }",
            "for (int COUNT = 0; !(TEST); COUNT++) { if (COUNT == 6) { TIRED } if (COUNT > 12) COUNT = 7; TURN }",
            "for (int COUNT = 1; !(TEST); COUNT = relax(COUNT)) { if (COUNT == 0) { TIRED } TURN }",
            "for (int COUNT = 0; !(TEST); COUNT = COUNT < 9 ? COUNT + 1 : COUNT) { if (isTired(COUNT)) { TIRED } TURN }",
            "for (int COUNT = 0; !(TEST); COUNT++) { TURN if (COUNT >= limit) { COUNT = 0; limit = 7; TIRED } }",
            "for (int COUNT = 0; !(TEST); COUNT++) { if (COUNT >= limit) { COUNT = 0; TIRED } TURN }",
            "{ int COUNT = 0; while (COUNT < 8 && !(TEST)) { TURN COUNT++; } if (COUNT == 8) { TIRED while (!(TEST)) {} } }");
    return form.replace("LOOP", "l" + count)
        .replace("COUNT", count)
        .replace("TEST", condition)
        .replace("TURN", turn)
        .replace("TIRED", tired);
  }

  private String statement(int depth) {
    String cell = any("a", "b", "b", "b");
    String value = any("0", "0", "1", "2", "r", "task + 1");
    String slot = any("task", "task", "task", "0", "(task + 1) % n");
    return switch (random.nextInt(depth == 0 ? 12 : 18)) {
      case 0, 1 -> "r = " + cell + "." + get() + "();";
      case 2 -> cell + "." + set() + "(" + value + ");";
      case 3 -> cell + ".compareAndSet(" + any("0", "1", "r") + ", " + value + ");";
      case 4 -> "own." + set() + "(" + slot + ", " + any("0", "1") + ");";
      case 5 -> "r = own." + get() + "(" + slot + ");";
      case 6 -> any("r = extra;", "extra = 1;", "r = data;");
      case 7 -> "r = (r + 1) % 3;";
      case 8 -> "{ Node made = new Node(); made.payload = 1; box." + set() + "(made); }";
      case 9 -> "{ Node seen = box." + get() + "(); if (seen != null) r = seen.payload; }";
      case 10 ->
          "java.lang.invoke.VarHandle." + any("acquireFence", "releaseFence", "fullFence") + "();";
      case 11 ->
          "if (r == 2 && b." + get() + "() == " + value + ") throw new IllegalStateException();";
      case 12, 13 ->
          "if ("
              + any("r == 0", "r == 1", "r == 2", "r == task + 1")
              + ") { "
              + statement(depth - 1)
              + " }";
      case 14 ->
          "if ("
              + any(
                  "task == 0",
                  "task == n - 1",
                  "r < task",
                  "Steps.choose(2) == 0",
                  "Steps.mayHappen(\"it\")")
              + ") { "
              + statement(depth - 1)
              + " }";
      case 15 -> "synchronized (this) { " + statement(depth - 1) + " }";
      case 16 -> statement(depth - 1) + " " + statement(depth - 1);
      default -> await("b." + get() + "() " + any("==", "!=", "!=") + " " + value);
    };
  }
}
