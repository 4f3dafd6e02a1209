package dev.lockstep.explorer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * Plain Java that runs both on the JVM and under the explorer. Each call of {@link #pause} is a
 * switch point, at which the explorer stores and reloads the whole state.
 */
@SuppressWarnings({
  "UnusedVariable",
  "AssignmentExpression",
  "UnnecessaryAsync"
}) // For their bytecode.
final class Samples implements Workload {
  static final int COUNT = 14;

  private static volatile int switchPoint;

  long result;

  @Override
  public void run(int task) {
    result = call((int) Inputs.first, Inputs.second, Inputs.third);
  }

  static long call(int sample, long a, long b) {
    return switch (sample) {
      case 0 -> arrays((int) a, b);
      case 1 -> fields(a, b);
      case 2 -> dispatch((int) a);
      case 3 -> exceptions((int) a, (int) b);
      case 4 -> linkedObjects(a, b);
      case 5 -> lambdas((int) a, b);
      case 6 -> varHandles(a, b);
      case 7 -> atomics((int) a, b);
      case 8 -> switches((int) a);
      case 9 -> casts((int) a, (int) b);
      case 10 -> monitors((int) a);
      case 11 -> collections((int) a, (int) b);
      case 12 -> ("x" + (int) a + b + (a < b) + (char) ('a' + (a & 15)) + (float) a).hashCode();
      default -> arrayCopies((int) a, (int) b);
    };
  }

  private static int pause() {
    return switchPoint;
  }

  private static long mix(long hash, long value) {
    return hash * 31 + pause() + value;
  }

  private static long arrays(int a, long b) {
    byte[] bytes = {(byte) a, (byte) b};
    char[] chars = {(char) a};
    short[] shorts = {(short) b};
    boolean[] flags = {a < b};
    float[] floats = {(float) a};
    double[] doubles = {(double) b};
    long[][] grid = new long[3][2];
    grid[a & 1][1] = b;
    grid[a & 1][1] += grid[1][1]++ + pause();
    bytes[0] = (byte) (bytes[0] + bytes[1]++);
    int[] ints = {a, pause()};
    long sum = mix(mix(mix(bytes[0], chars[0]++), shorts[0]), flags[0] ? grid[0][1] : grid[1][1]);
    return mix(
        mix(sum, (long) (floats[0] + doubles[0]--)),
        (long) ints[0]++ + grid.length + grid[2].length);
  }

  private static class Base {
    static final long CONSTANT = 7;
    static long derived = CONSTANT * 6;
    int hidden = 1;
    volatile byte small;
    long wide;
    double real;
  }

  private static final class Derived extends Base {
    @SuppressWarnings("HidingField")
    int hidden = 2;
  }

  private static long fields(long a, long b) {
    Derived object = new Derived();
    ((Base) object).hidden = (int) a;
    object.small = (byte) b;
    long old = object.wide = a;
    object.wide += object.wide++ + object.small;
    object.real = b / 3.0;
    return mix(
        mix(mix(old, object.wide), (long) object.hidden + ((Base) object).hidden),
        (long) object.real + Derived.derived);
  }

  private interface Shape {
    default int sides() {
      return secret() + pause();
    }

    private int secret() {
      return 1;
    }
  }

  private interface Polygon extends Shape {
    @Override
    default int sides() {
      return 10 + Shape.super.sides();
    }
  }

  private static class Plain implements Shape {}

  private static class Both extends Plain implements Polygon {}

  private static final class Square extends Both {
    @Override
    public int sides() {
      return 100 + super.sides();
    }
  }

  private static long dispatch(int a) {
    Shape[] shapes = {new Plain(), new Both(), new Square(), new Shape() {}};
    return mix(shapes[a & 3].sides(), shapes[a >> 2 & 3].sides());
  }

  private static long exceptions(int a, int b) {
    long trail = b;
    for (int i = 0; i < 3; i++) {
      long onlyForHandlers = i + trail;
      try {
        try {
          pause();
          trail = mix(trail, risky(a >> (3 * i) & 7, b));
        } catch (ArithmeticException | NegativeArraySizeException e) {
          trail = mix(onlyForHandlers, e instanceof ArithmeticException ? 1 : 2);

        } catch (IndexOutOfBoundsException | ArrayStoreException e) {
          throw new IllegalStateException("wrapped", e);
        } finally {
          trail += 5;
        }
      } catch (RuntimeException e) {
        trail =
            mix(
                trail,
                e instanceof NullPointerException
                    ? 3
                    : e.getCause() instanceof ArrayStoreException
                        ? 4
                        : e instanceof ClassCastException ? 5 : 6);
      }
    }
    return trail;
  }

  private static long risky(int kind, int b) {
    Object[] strings = new String[1];
    Object maybe = (b & 1) == 0 ? null : new Base();
    return switch (kind) {
      case 0 -> 7 / (b & 1);
      case 1 -> 7L % (b & 1);
      case 2 -> new int[b % 3].length;
      case 3 -> new int[2][b % 3].length + (new long[2])[b % 4];
      case 4 -> ((Base) maybe).hidden;
      case 5 -> ((Derived) maybe).wide;
      case 6 -> (strings[0] = maybe) == null ? 1 : 0;
      default -> ((Shape) maybe).sides();
    };
  }

  private static final class Link {
    long value;
    Link next;
  }

  /** Garbage, sharing and a cycle, all renumbered at each pause. */
  private static long linkedObjects(long a, long b) {
    Link head = new Link();
    head.next = head;
    Link marked = head;
    for (int i = 0; i < 12; i++) {
      Link fresh = new Link();
      fresh.value = b + i + pause();
      switch ((int) (a >> (2 * i)) & 3) {
        case 0 -> head.next = head.next.next;
        case 1 -> marked = head = head.next;
        default -> {
          fresh.next = head.next;
          head.next = fresh;
        }
      }
    }
    long hash = 0;
    for (int i = 0; i < 15; i++, head = head.next) {
      hash = mix(hash, head == marked ? -1 : head.value);
    }
    return hash;
  }

  private static long lambdas(int a, long b) {
    LongBinaryOperator capturing = (x, y) -> x * a + y * b + pause();
    Function<Integer, Long> boxing = Samples::widen;
    Supplier<Square> constructor = Square::new;
    ToIntFunction<Shape> unbound = Shape::sides;
    IntSupplier bound = constructor.get()::sides;
    Runnable discarding = Samples::pause;
    discarding.run();
    return mix(
        mix(capturing.applyAsLong(3, 4), boxing.apply(a)),
        (long) unbound.applyAsInt(new Both()) + bound.getAsInt());
  }

  private static long widen(long value) {
    return value << 20;
  }

  private static final class Cells {
    static final VarHandle BYTE = find("small", byte.class);
    static final VarHandle INT = find("medium", int.class);
    static final VarHandle LONG = find("wide", long.class);
    static final VarHandle FLAG = find("flag", boolean.class);
    static final VarHandle REFERENCE = find("reference", Base.class);
    static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(long[].class);

    byte small;
    int medium;
    long wide;
    boolean flag;
    Base reference;

    static VarHandle find(String name, Class<?> type) {
      try {
        return MethodHandles.lookup().findVarHandle(Cells.class, name, type);
      } catch (ReflectiveOperationException e) {
        return null;
      }
    }
  }

  private static long varHandles(long a, long b) {
    Cells cells = new Cells();
    Cells.BYTE.setRelease(cells, (byte) a);
    Cells.INT.setOpaque(cells, (int) a);
    Cells.LONG.set(cells, (int) b);
    long hash =
        mix((byte) Cells.BYTE.getAndAdd(cells, (byte) b), (byte) Cells.BYTE.getAcquire(cells));
    hash = mix(hash, (int) Cells.INT.getAndAddAcquire(cells, (int) b));
    hash = mix(hash, (int) Cells.INT.getAndBitwiseOrRelease(cells, 5));
    hash = mix(hash, (long) Cells.INT.getAndBitwiseXor(cells, (int) b));
    hash = mix(hash, (long) Cells.LONG.getAndBitwiseAnd(cells, a));
    hash = mix(hash, (long) Cells.LONG.compareAndExchange(cells, a & 3, b));
    hash = mix(hash, Cells.FLAG.compareAndSet(cells, a < b, true) ? 1 : 0);
    Base stored = new Derived();
    hash = mix(hash, (Base) Cells.REFERENCE.getAndSet(cells, stored) == null ? 1 : 0);
    hash =
        mix(
            hash,
            Cells.REFERENCE.compareAndSet(cells, a < 0 ? stored : new Base(), (Base) null) ? 1 : 0);
    long[] array = new long[2];
    try {
      Cells.ELEMENT.setVolatile(array, (int) (a % 3), b);
      Cells.INT.setVolatile(b % 2 == 0 ? cells : b % 3 == 0 ? null : (Object) stored, 9);
    } catch (RuntimeException e) {
      hash +=
          e instanceof IndexOutOfBoundsException ? 1 : e instanceof NullPointerException ? 2 : 3;
    }
    return mix(
        mix(hash, cells.medium + cells.wide + array[1]),
        Cells.find("small", int.class) == null ? 1 : 0);
  }

  private static long atomics(int a, long b) {
    AtomicInteger number = new AtomicInteger(a);
    AtomicLong wide = new AtomicLong(b);
    AtomicBoolean flag = new AtomicBoolean(a < 0);
    AtomicReference<Base> reference = new AtomicReference<>();
    long hash = mix(number.incrementAndGet(), number.getAndSet((int) b));
    hash = mix(hash, number.compareAndSet(a, 4) ? number.getOpaque() : number.getAcquire());
    number.lazySet(3);
    hash = mix(hash, wide.addAndGet(a) + wide.compareAndExchange(b, 1) + number.getAndDecrement());
    hash = mix(hash, flag.getAndSet(true) ? 1 : flag.compareAndSet(true, false) ? 2 : 3);
    return mix(hash, reference.compareAndSet(null, new Base()) ? reference.get().hidden : 0);
  }

  private enum Colour {
    RED,
    GREEN,
    BLUE
  }

  @SuppressWarnings("EnumOrdinal")
  private static long switches(int a) {
    int sparse =
        switch (a % 1000) {
          case -1 -> 1;
          case 0 -> 2;
          case 500 -> 3;
          default -> 4;
        };
    int byEnum =
        switch (Colour.values()[Math.floorMod(a, 3)]) {
          case RED -> 5;
          case GREEN -> 6;
          case BLUE -> 7;
        };
    int byString =
        switch (a % 2 == 0 ? "even" : "o" + (a & 1)) {
          case "even" -> 8;
          case "o1" -> 9;
          default -> 10;
        };
    return mix(mix(sparse, byEnum), byString + TimeUnit.SECONDS.toNanos(a));
  }

  private static long casts(int a, int b) {
    Object[] objects = {
      null, "", new int[0], new Square[0], new Shape[0][], new Both(), new long[0][], 7
    };
    long hash = 0;
    for (Object each : new Object[] {objects[a & 7], objects[b & 7]}) {
      boolean[] tests = {
        each instanceof Object[],
        each instanceof Shape[],
        each instanceof Shape,
        each instanceof Cloneable,
        each instanceof int[],
        each instanceof Object[][],
        each instanceof Comparable<?>,
        each instanceof Plain[],
        each != null && each.getClass() == Both.class
      };
      for (boolean test : tests) {
        hash = 2 * hash + (test ? 1 : 0);
      }
    }
    return hash;
  }

  private static synchronized long monitors(int a) {
    Object monitor = new Object();
    try {
      synchronized (monitor) {
        synchronized (monitor) {
          return (a & 7) == 0 ? 1 / (a & 8) : monitors(a >>> 3);
        }
      }
    } catch (ArithmeticException e) {
      return -a;
    }
  }

  private static long collections(int a, int b) {
    Deque<Integer> deque = new ArrayDeque<>();
    Map<Integer, Integer> map = new TreeMap<>();
    for (int i = 0; i < 8; i++) {
      deque.addLast(a >> i);
      map.put(b >> (2 * i) & 7, i + pause());
    }
    long hash = deque.removeFirst();
    for (Map.Entry<Integer, Integer> entry : map.entrySet()) {
      hash = mix(hash, (long) entry.getKey() * entry.getValue() + deque.getLast());
    }
    return hash;
  }

  private static long arrayCopies(int a, int b) {
    int[] numbers = {1, 2, 3, 4, 5};
    int[] before = numbers.clone();
    try {
      System.arraycopy(numbers, a % 4, b % 7 == 0 ? new long[5] : numbers, b % 4, (a >> 8) % 5);
    } catch (IndexOutOfBoundsException | ArrayStoreException e) {
      return e instanceof ArrayStoreException ? -1 : -2;
    }
    return mix(
        Arrays.equals(new long[0], (long[]) null) ? 0 : before[b & 3],
        numbers[0]
            + 10L * numbers[1]
            + 100L * numbers[2]
            + 1000L * numbers[3]
            + 10000L * numbers[4]);
  }
}
