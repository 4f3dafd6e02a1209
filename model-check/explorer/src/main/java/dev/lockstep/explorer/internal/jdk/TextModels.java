package dev.lockstep.explorer.internal.jdk;

import java.util.Arrays;
import java.util.Formattable;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The methods of {@link String} that call the code of other objects. All its others are run by the
 * JVM that runs Lockstep.
 */
public final class TextModels {
  private TextModels() {}

  @Replaces("java/lang/String.valueOf")
  public static String valueOf(@Nullable Object value) {
    return value == null ? "null" : value.toString();
  }

  @Replaces("java/lang/String.valueOf")
  public static String valueOf(char[] letters) {
    return String.copyValueOf(letters);
  }

  @Replaces({"java/lang/String.format", "java/lang/String.formatted"})
  public static String format(String format, @Nullable Object[] arguments) {
    return format(Locale.getDefault(), format, arguments);
  }

  @Replaces("java/lang/String.format")
  public static String format(Locale locale, String format, @Nullable Object[] arguments) {
    @Nullable Object[] simple = new Object[arguments.length];
    for (int i = 0; i < simple.length; i++) {
      simple[i] = isSimple(arguments[i]) ? arguments[i] : valueOf(arguments[i]);
    }
    return Natives.format(locale, format, simple);
  }

  private static boolean isSimple(@Nullable Object value) {
    if (value instanceof Formattable) {
      Natives.refuse("formatting a Formattable");
    }
    return value == null
        || value instanceof Boolean
        || value instanceof Character
        || (value instanceof Number && value.getClass().getName().startsWith("java.lang."));
  }

  @Replaces("java/lang/String.join")
  public static String join(CharSequence separator, Iterable<? extends CharSequence> parts) {
    String joined = null;
    for (CharSequence part : parts) {
      joined = joined == null ? valueOf(part) : joined + separator.toString() + valueOf(part);
    }
    return joined == null ? "" : joined;
  }

  @Replaces("java/lang/String.join")
  public static String join(CharSequence separator, CharSequence[] parts) {
    return join(separator, Arrays.asList(parts));
  }

  @Replaces("java/util/UUID.toString")
  public static String inHex(UUID id) {
    return String.format("%016x%016x", id.getMostSignificantBits(), id.getLeastSignificantBits())
        .replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-");
  }

  /** What {@link java.util.StringJoiner} calls. */
  @Replaces("jdk/internal/access/JavaLangAccess.join")
  public static String join(
      Object access, String before, String after, String separator, String[] parts, int count) {
    return before + join(separator, Arrays.copyOf(parts, count)) + after;
  }
}
