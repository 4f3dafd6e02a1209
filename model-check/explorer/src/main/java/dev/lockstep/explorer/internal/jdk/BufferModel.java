package dev.lockstep.explorer.internal.jdk;

import org.jspecify.annotations.Nullable;

/** Stands in for {@link StringBuffer}: a builder within a monitor. */
public final class BufferModel implements CharSequence {
  private final BuilderModel builder;

  public BufferModel() {
    this("");
  }

  public BufferModel(int capacity) {
    this("");
  }

  public BufferModel(String start) {
    builder = new BuilderModel(start);
  }

  public synchronized BufferModel append(@Nullable Object more) {
    builder.append(more);
    return this;
  }

  public BufferModel append(@Nullable String more) {
    return append((Object) more);
  }

  public BufferModel append(@Nullable CharSequence more) {
    return append((Object) more);
  }

  public BufferModel append(boolean more) {
    return append((Object) more);
  }

  public BufferModel append(char more) {
    return append((Object) more);
  }

  public BufferModel append(int more) {
    return append((Object) more);
  }

  public BufferModel append(long more) {
    return append((Object) more);
  }

  public BufferModel append(float more) {
    return append((Object) more);
  }

  public BufferModel append(double more) {
    return append((Object) more);
  }

  public synchronized BufferModel delete(int start, int end) {
    builder.delete(start, end);
    return this;
  }

  public synchronized void setLength(int length) {
    builder.setLength(length);
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return toString().substring(start, end);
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
  public synchronized String toString() {
    return builder.toString();
  }
}
