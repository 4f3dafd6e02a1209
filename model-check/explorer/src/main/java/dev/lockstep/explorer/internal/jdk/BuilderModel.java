package dev.lockstep.explorer.internal.jdk;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@link StringBuilder}. Its text is one plain field, so a builder that is shared can
 * race.
 */
public final class BuilderModel implements CharSequence, Appendable {
  private String text;

  public BuilderModel() {
    this("");
  }

  public BuilderModel(int capacity) {
    this("");
  }

  public BuilderModel(String start) {
    Assumption.BUILDERS.make();
    text = requireNonNull(start);
  }

  public BuilderModel(CharSequence start) {
    this(start.toString());
  }

  public BuilderModel append(@Nullable String more) {
    text += more;
    return this;
  }

  public BuilderModel append(@Nullable Object value) {
    return append(String.valueOf(value));
  }

  public BuilderModel append(boolean value) {
    return append(String.valueOf(value));
  }

  @Override
  public BuilderModel append(char value) {
    return append(String.valueOf(value));
  }

  public BuilderModel append(int value) {
    return append(String.valueOf(value));
  }

  public BuilderModel append(long value) {
    return append(String.valueOf(value));
  }

  public BuilderModel append(float value) {
    return append(String.valueOf(value));
  }

  public BuilderModel append(double value) {
    return append(String.valueOf(value));
  }

  public BuilderModel append(char[] value) {
    return append(String.valueOf(value));
  }

  @Override
  public BuilderModel append(@Nullable CharSequence value) {
    return append(String.valueOf(value));
  }

  @Override
  public BuilderModel append(@Nullable CharSequence value, int start, int end) {
    return append(String.valueOf(value).substring(start, end));
  }

  public BuilderModel append(char[] value, int start, int length) {
    return append(String.valueOf(value, start, length));
  }

  public BuilderModel replace(int start, int end, String other) {
    if (start > end) {
      throw new StringIndexOutOfBoundsException(start);
    }
    text = text.substring(0, start) + other + text.substring(Math.min(end, text.length()));
    return this;
  }

  public BuilderModel insert(int place, @Nullable String value) {
    return replace(place, place, String.valueOf(value));
  }

  public BuilderModel insert(int place, char value) {
    return insert(place, String.valueOf(value));
  }

  public BuilderModel delete(int start, int end) {
    return replace(start, end, "");
  }

  public BuilderModel deleteCharAt(int index) {
    char unused = charAt(index);
    return delete(index, index + 1);
  }

  public void setLength(int length) {
    text = (text + "\0".repeat(Math.max(0, length - text.length()))).substring(0, length);
  }

  public int indexOf(String part) {
    return toString().indexOf(part);
  }

  public String substring(int start) {
    return toString().substring(start);
  }

  public String substring(int start, int end) {
    return toString().substring(start, end);
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return substring(start, end);
  }

  @Override
  public int length() {
    return toString().length();
  }

  @Override
  public char charAt(int index) {
    return toString().charAt(index);
  }

  @Override
  public String toString() {
    return text;
  }
}
