import java.lang.ref.*;
import java.nio.charset.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.logging.*;
import java.util.stream.*;

/** Uses of the JDK by one thread. */
public enum Values {
  STRINGS {
    Object result() throws Exception {
      String text = " Lock step ".trim().toUpperCase(Locale.ROOT);
      char[] letters = new char[4];
      text.getChars(0, 4, letters, 0);
      return text + text.indexOf('S') + text.split(" ")[1] + new String(letters) + text.startsWith("LO")
          + "a".compareTo("b") + "ab".hashCode() + "x".repeat(3).length() + "a".equals(1)
          + text.getBytes(StandardCharsets.UTF_8)[0] + String.join("-", List.of("a", "b"))
          + ("l" + text.length()).intern().equals("l9");
    }
  },
  NUMBERS {
    Object result() throws Exception {
      int parsed;
      try {
        parsed = Integer.parseInt("x");
      } catch (NumberFormatException e) {
        parsed = Integer.valueOf("-12");
      }
      return parsed + Long.toHexString(255) + Double.valueOf(0.5) + Math.pow(2, 10) + Math.sqrt(16)
          + Character.isDigit('7') + Boolean.parseBoolean("TRUE") + Math.floorMod(-1, 3);
    }
  },
  JOINED_OBJECTS {
    Object result() throws Exception {
      Object nothing = null;
      return "" + List.of(1, 2) + nothing + TimeUnit.DAYS + new Point(1, "a") + Optional.of(3L);
    }
  },
  FORMATS {
    Object result() throws Exception {
      return String.format("%03d %s %.1f %b%%", 7, new Point(2, null), 1.25, true) + "%s".formatted('c');
    }
  },
  BUILDERS {
    Object result() throws Exception {
      StringBuilder builder = new StringBuilder("ab").append(1).append('c').append(2.0).insert(0, "<");
      builder.deleteCharAt(1).setLength(4);
      return builder + new StringBuffer().append(builder).append(true).toString() + builder.length()
          + new StringJoiner(",", "[", "]").add("x").add("y");
    }
  },
  RECORDS {
    Object result() throws Exception {
      return List.of(new Point(1, "a").equals(new Point(1, "a")), new Point(1, "a").equals(new Point(2, "a")),
          new Point(1, "a").hashCode() == new Point(1, "a").hashCode());
    }
  },
  IMMUTABLES {
    Object result() throws Exception {
      Map<String, Integer> map = new TreeMap<>(Map.of("a", 1, "b", 2, "c", 3));
      return List.of(map, new TreeSet<>(Set.of(3, 1, 2)), List.copyOf(map.values()), Map.copyOf(map).get("b"));
    }
  },
  ARRAYS {
    Object result() throws Exception {
      String[] words = Arrays.copyOf(new String[] {"b", "a"}, 3);
      int[] numbers = {3, 1, 2, 9, 8, 7, 6, 5, 4, 0};
      int[] sorted = numbers.clone();
      Arrays.sort(sorted);
      return Arrays.toString(words) + Arrays.toString(Arrays.copyOfRange(sorted, 1, 3))
          + Arrays.equals(numbers, sorted) + Arrays.equals(sorted, sorted.clone())
          + Arrays.asList("x").toArray(new String[0]).length + Arrays.hashCode(sorted);
    }
  },
  COLLECTIONS {
    Object result() throws Exception {
      Object key = new Object();
      Map<Object, Integer> byIdentity = new HashMap<>(Map.of(key, 1, TimeUnit.DAYS, 2));
      ArrayList<Integer> list = new ArrayList<>(List.of(3, 1, 2));
      list.sort(Comparator.comparing(number -> -number));
      return List.of(byIdentity.get(key), byIdentity.containsKey(new Object()), list.clone(),
          new PriorityQueue<>(list).peek(), new ArrayDeque<>(list).peekLast(), new LinkedList<>(list),
          EnumSet.of(TimeUnit.DAYS, TimeUnit.HOURS), new EnumMap<>(Map.of(TimeUnit.DAYS, 1)),
          new Vector<>(list), new BitSet().isEmpty(), new IdentityHashMap<>(byIdentity).size());
    }
  },
  STREAMS {
    Object result() throws Exception {
      return IntStream.range(0, 4).filter(n -> n % 2 == 1).boxed().toList()
          + Stream.of("b", "a").sorted().collect(Collectors.joining("+"));
    }
  },
  TIME_UNITS {
    Object result() throws Exception {
      return List.of(TimeUnit.MILLISECONDS.convert(2, TimeUnit.SECONDS), TimeUnit.valueOf("DAYS").toHours(2),
          TimeUnit.SECONDS.convert(Duration.ofMinutes(3)), TimeUnit.NANOSECONDS.toChronoUnit());
    }
  },
  WALL_CLOCK {
    Object result() throws Exception {
      long before = System.currentTimeMillis();
      return List.of(new Date().getTime() >= before, Instant.now().toEpochMilli() >= before);
    }
  },
  TIME_ZONES {
    Object result() throws Exception {
      return TimeZone.getTimeZone("UTC").getRawOffset() + TimeZone.getDefault().getID()
          + (ZoneId.systemDefault() != null) + Locale.getDefault();
    }
  },
  PROPERTIES {
    Object result() throws Exception {
      return System.getProperty("java.version") + System.getProperty("no.such", "none")
          + Integer.getInteger("no.such", 4) + Boolean.getBoolean("no.such") + System.getenv("NO_SUCH_NAME");
    }
  },
  REFERENCES {
    Object result() throws Exception {
      Object held = new Object();
      WeakReference<Object> weak = new WeakReference<>(held, new ReferenceQueue<>());
      Map<Object, String> map = new WeakHashMap<>(Map.of(held, "v"));
      boolean same = weak.get() == held && new SoftReference<>(held).get() == held;
      weak.clear();
      return same + map.get(held) + weak.get();
    }
  },
  OUTPUT {
    Object result() throws Exception {
      StringBuilder asked = new StringBuilder();
      Object told = new Object() {
        public String toString() {
          return asked.append("asked ").substring(0, 0);
        }
      };
      System.out.print(told);
      System.err.printf("%s", told);
      Logger.getLogger("sample").log(Level.FINEST, "unseen");
      System.getLogger("sample").log(System.Logger.Level.TRACE, "unseen");
      return asked;
    }
  },
  DATES {
    Object result() throws Exception {
      java.text.DateFormat format = new java.text.SimpleDateFormat("yyyy-MM-dd HH:mm:ss.SSS", Locale.ROOT);
      format.setTimeZone(TimeZone.getTimeZone("Asia/Tokyo"));
      try {
        return new java.text.SimpleDateFormat("q");
      } catch (IllegalArgumentException e) {
        return format.format(new Date(86_400_007)) + format.format(5L) + new Date(0);
      }
    }
  },
  IDS {
    Object result() throws Exception {
      UUID random = UUID.randomUUID();
      return List.of(random.version(), random.variant(), random.equals(UUID.randomUUID()),
          new UUID(-2, 0x1234567890L), Runtime.version().feature());
    }
  },
  EXCEPTIONS {
    Object result() throws Exception {
      try {
        return "abc".substring(4);
      } catch (StringIndexOutOfBoundsException e) {
        return e.getMessage() + new IllegalStateException("x", e) + new AssertionError(List.of(1));
      }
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

  record Point(int x, String label) {}
}
