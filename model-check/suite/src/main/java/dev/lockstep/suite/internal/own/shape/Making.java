package dev.lockstep.suite.internal.own.shape;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about making and calling a lock.
 *
 * @param maker the binary name of a class whose static method {@link #METHOD} makes it, or null if
 *     its constructor without arguments does
 * @param expression that method's code, as the user wrote it
 * @param methods the names of its methods, as far as the user has given them
 */
public record Making(@Nullable String maker, String expression, Map<Role, String> methods) {
  public static final Making PLAIN = new Making(null, "", Map.of());
  public static final String METHOD = "make";
}
