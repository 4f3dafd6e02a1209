package dev.lockstep.explorer.internal.jdk;

import static java.util.Objects.requireNonNull;

import java.text.DateFormat;
import java.text.FieldPosition;
import java.text.Format;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.Calendar;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Stands in for {@link java.text.SimpleDateFormat}, as a program uses it for its time stamps. */
@SuppressWarnings({"serial", "JavaUtilDate", "JdkObsolete"}) // Those are the real one's types.
public class DateFormatModel extends DateFormat {
  private final String pattern;
  private final Locale locale;
  private TimeZone zone = TimeZone.getDefault();

  /** Each call writes it, as the real one does its calendar. So a format that is shared races. */
  private long millis;

  public DateFormatModel(String pattern) {
    this(pattern, Locale.getDefault());
  }

  public DateFormatModel(String pattern, Locale locale) {
    this.pattern = requireNonNull(pattern);
    this.locale = locale;
    String unused = Natives.formatDate(pattern, locale, zone, 0);
  }

  @Replaces("java/util/Date.toString")
  public static String inWords(Date date) {
    return Natives.formatDate(
        "EEE MMM dd HH:mm:ss zzz yyyy", Locale.US, TimeZone.getDefault(), date.getTime());
  }

  /** Later JDKs take a way here that only their own formats have. */
  @Replaces("java/text/DateFormat.format")
  public static String formatted(DateFormat format, Date date) {
    return formatted((Format) format, date);
  }

  @Replaces("java/text/Format.format")
  public static String formatted(Format format, Object value) {
    return format.format(value, new StringBuffer(), new FieldPosition(0)).toString();
  }

  @Override
  public StringBuffer format(Date date, StringBuffer before, FieldPosition position) {
    if (position.getField() != 0 || position.getFieldAttribute() != null) {
      throw refusal("the position of a field");
    }
    millis = date.getTime();
    return before.append(Natives.formatDate(pattern, locale, zone, millis));
  }

  @Override
  public void setTimeZone(TimeZone other) {
    zone = other;
  }

  @Override
  public TimeZone getTimeZone() {
    return zone;
  }

  /** It matters only to parsing. */
  @Override
  public void setLenient(boolean lenient) {}

  private static RuntimeException refusal(String what) {
    Natives.refuse(what + " of a SimpleDateFormat");
    return new IllegalStateException();
  }

  // What is inherited would work on a calendar, which this has not.

  @Override
  public Date parse(String text, ParsePosition position) {
    throw refusal("the method parse");
  }

  @Override
  public boolean isLenient() {
    throw refusal("the method isLenient");
  }

  @Override
  public Calendar getCalendar() {
    throw refusal("the calendar");
  }

  @Override
  public void setCalendar(Calendar other) {
    throw refusal("the calendar");
  }

  @Override
  public NumberFormat getNumberFormat() {
    throw refusal("the number format");
  }

  @Override
  public void setNumberFormat(NumberFormat other) {
    throw refusal("the number format");
  }

  @Override
  public Object clone() {
    throw refusal("a clone");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    throw refusal("the method equals");
  }

  @Override
  public int hashCode() {
    throw refusal("the hash code");
  }
}
