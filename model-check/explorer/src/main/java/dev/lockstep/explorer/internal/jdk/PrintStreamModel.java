package dev.lockstep.explorer.internal.jdk;

import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@link java.io.PrintStream}, as the standard output. It asks its arguments for
 * their text and drops that. The real one takes a lock, which nothing promises, and which would
 * hide races.
 */
public final class PrintStreamModel {
  PrintStreamModel() {}

  public void flush() {
    Assumption.OUTPUT.make();
  }

  private void show(@Nullable Object value) {
    String unused = String.valueOf(value);
    flush();
  }

  public void println() {
    flush();
  }

  public void print(boolean value) {
    flush();
  }

  public void print(char value) {
    flush();
  }

  public void print(int value) {
    flush();
  }

  public void print(long value) {
    flush();
  }

  public void print(float value) {
    flush();
  }

  public void print(double value) {
    flush();
  }

  public void print(@Nullable String value) {
    flush();
  }

  public void print(@Nullable Object value) {
    show(value);
  }

  public void println(boolean value) {
    flush();
  }

  public void println(char value) {
    flush();
  }

  public void println(int value) {
    flush();
  }

  public void println(long value) {
    flush();
  }

  public void println(float value) {
    flush();
  }

  public void println(double value) {
    flush();
  }

  public void println(@Nullable String value) {
    flush();
  }

  public void println(@Nullable Object value) {
    show(value);
  }

  public PrintStreamModel printf(String format, @Nullable Object... arguments) {
    show(TextModels.format(format, arguments));
    return this;
  }

  public PrintStreamModel format(String format, @Nullable Object... arguments) {
    return printf(format, arguments);
  }
}
