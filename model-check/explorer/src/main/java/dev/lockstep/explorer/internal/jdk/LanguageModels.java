package dev.lockstep.explorer.internal.jdk;

import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** What runs in place of the JDK's methods that ask the JVM about itself. */
@SuppressWarnings("removal") // Libraries still use the AccessController.
public final class LanguageModels {
  private LanguageModels() {}

  @Replaces("java/security/AccessController.doPrivileged")
  public static <T> T privileged(PrivilegedAction<T> action) {
    return action.run();
  }

  @Replaces("java/security/AccessController.doPrivileged")
  public static <T> T privileged(PrivilegedExceptionAction<T> action)
      throws PrivilegedActionException {
    try {
      return action.run();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new PrivilegedActionException(e);
    }
  }

  @Replaces("sun/security/action/GetPropertyAction.privilegedGetProperty")
  public static @Nullable String property(String name) {
    return System.getProperty(name);
  }

  @Replaces("java/lang/Class.getEnumConstants")
  public static Object @Nullable [] constants(Class<?> type) {
    return type.isEnum() ? Natives.valuesOf(type) : null;
  }

  @Replaces("jdk/internal/access/JavaLangAccess.getEnumConstantsShared")
  public static Object @Nullable [] sharedConstants(Object access, Class<?> type) {
    return constants(type);
  }

  @Replaces("java/lang/Enum.valueOf")
  public static Object constant(Class<?> type, String name) {
    for (Object constant : Natives.valuesOf(type)) {
      if (name.equals(((Enum<?>) constant).name())) {
        return constant;
      }
    }
    throw new IllegalArgumentException("No enum constant " + type.getName() + "." + name);
  }

  /** Later JDKs keep it in a field, which they write in a race. */
  @Replaces("java/lang/Enum.hashCode")
  public static int hashOf(Object constant) {
    return PlatformModels.identityHash(constant);
  }

  /** What {@code Stream.toList} calls. */
  @Replaces("jdk/internal/access/JavaUtilCollectionAccess.listFromTrustedArrayNullsAllowed")
  public static List<Object> listWithNulls(Object access, Object[] members) {
    return Collections.unmodifiableList(Arrays.asList(members));
  }

  @Replaces("jdk/internal/access/JavaUtilCollectionAccess.listFromTrustedArray")
  public static List<Object> list(Object access, Object[] members) {
    return List.of(members);
  }

  /** From it {@link Set#of} takes the order of its members. */
  @Replaces("jdk/internal/misc/CDS.getRandomSeedForDumping")
  public static long seed() {
    Assumption.SET_ORDER.make();
    return 1;
  }

  /** The JDK compares the rest of two arrays element by element, if this says that all is left. */
  @Replaces("jdk/internal/util/ArraysSupport.vectorizedMismatch")
  public static int nothingCompared(
      Object left, long leftOffset, Object right, long rightOffset, int length, int scale) {
    return ~length;
  }

  @Replaces("sun/misc/Unsafe.park")
  public static void park(Object unsafe, boolean isDeadline, long time) {
    if (isDeadline) {
      LockSupportModel.parkUntil(time);
    } else if (time == 0) {
      LockSupportModel.park();
    } else {
      LockSupportModel.parkNanos(time);
    }
  }

  @Replaces("sun/misc/Unsafe.unpark")
  public static void unpark(Object unsafe, @Nullable Object thread) {
    LockSupportModel.unpark((ThreadModel) thread);
  }

  @Replaces("java/time/Clock.currentInstant")
  public static Instant now() {
    return Instant.ofEpochMilli(ClockModel.currentTimeMillis());
  }

  /** The rules of a region lie in a file. Its offset at the model's one date stands for it. */
  @Replaces("java/time/ZoneId.systemDefault")
  public static ZoneId zone() {
    return ZoneOffset.ofTotalSeconds(
        TimeZone.getDefault().getOffset(ClockModel.MILLI_ORIGIN) / 1000);
  }
}
