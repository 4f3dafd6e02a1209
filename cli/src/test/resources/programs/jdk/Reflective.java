import java.lang.invoke.*;
import java.lang.reflect.*;
import java.security.*;
import java.util.*;
import sun.misc.Unsafe;

/** What libraries ask of reflection and of Unsafe. */
public enum Reflective {
  CLASSES {
    Object result() throws Throwable {
      String missing;
      try {
        missing = Class.forName("no.Such").getName();
      } catch (ClassNotFoundException e) {
        missing = e.getMessage();
      }
      return List.of(missing, Class.forName("java.util.List").isAssignableFrom(ArrayList.class), int[].class.getName(),
          int[].class.getComponentType(), Number.class.isInstance(1), Integer.class.getSuperclass(),
          Box.class.getSimpleName(), Array.getLength(Array.newInstance(long.class, 3)));
    }
  },
  FIELDS {
    Object result() throws Throwable {
      List<String> names = new ArrayList<>();
      for (Field field : Box.class.getDeclaredFields()) {
        names.add(field.getName() + Modifier.isVolatile(field.getModifiers()) + field.getType());
      }
      try {
        Box.class.getField("count");
      } catch (NoSuchFieldException e) {
        names.add("not public");
      }
      return names + "" + Box.class.getDeclaredField("item").get(new Box());
    }
  },
  METHODS {
    Object result() throws Throwable {
      MethodHandle hint = MethodHandles.lookup().findStatic(Thread.class, "onSpinWait", MethodType.methodType(void.class));
      hint.invokeExact();
      MethodHandle twice = MethodHandles.lookup().findVirtual(Box.class, "twice", MethodType.methodType(long.class, long.class));
      try {
        return Box.class.getDeclaredMethod("twice", int.class);
      } catch (NoSuchMethodException e) {
        return (long) twice.invokeExact(new Box(), 21L);
      }
    }
  },
  PRIVILEGED {
    Object result() throws Throwable {
      return AccessController.doPrivileged((PrivilegedAction<String>) () -> "a")
          + AccessController.doPrivileged((PrivilegedExceptionAction<String>) () -> "b");
    }
  },
  UNSAFE_FIELDS {
    Object result() throws Throwable {
      Unsafe unsafe = unsafe();
      Box box = new Box();
      long count = unsafe.objectFieldOffset(Box.class.getDeclaredField("count"));
      long item = unsafe.objectFieldOffset(Box.class.getDeclaredField("item"));
      Field total = Box.class.getDeclaredField("total");
      unsafe.putOrderedObject(box, item, "new");
      unsafe.putLongVolatile(unsafe.staticFieldBase(total), unsafe.staticFieldOffset(total), 9);
      unsafe.fullFence();
      return List.of(unsafe.compareAndSwapInt(box, count, 1, 2), unsafe.getAndAddInt(box, count, 5), box.count,
          unsafe.getAndSetObject(box, item, "last"), box.item, Box.total);
    }
  },
  UNSAFE_ARRAYS {
    Object result() throws Throwable {
      Unsafe unsafe = unsafe();
      long[] numbers = new long[3];
      Object[] things = new Object[3];
      unsafe.putOrderedLong(numbers, unsafe.arrayBaseOffset(long[].class) + (2L << 3), 7);
      unsafe.putObject(things, Unsafe.ARRAY_OBJECT_BASE_OFFSET + (long) unsafe.arrayIndexScale(Object[].class), "x");
      return Arrays.toString(numbers) + Arrays.toString(things) + Unsafe.ARRAY_INT_INDEX_SCALE;
    }
  },
  UNSAFE_IS_GUARDED {
    Object result() throws Throwable {
      try {
        return Unsafe.getUnsafe();
      } catch (SecurityException e) {
        unsafe().unpark(Thread.currentThread());
        unsafe().park(false, 0);
        return "refused";
      }
    }
  };

  abstract Object result() throws Throwable;

  /** Takes the name of a sample, and the result that it has had on a real JVM. */
  public static void main(String[] args) throws Throwable {
    String result = String.valueOf(valueOf(args[0]).result());
    if (!result.equals(args[1])) {
      throw new AssertionError(result);
    }
  }

  static Unsafe unsafe() throws Exception {
    Field field = Unsafe.class.getDeclaredField("theUnsafe");
    field.setAccessible(true);
    return (Unsafe) field.get(null);
  }

  static class Box {
    static long total;
    volatile int count;
    Object item = "first";

    long twice(long number) {
      return 2 * number;
    }
  }
}
