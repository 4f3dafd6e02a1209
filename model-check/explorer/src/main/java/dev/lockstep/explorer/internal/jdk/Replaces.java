package dev.lockstep.explorer.internal.jdk;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static method that runs in place of some of the JDK's. It takes the same arguments, the
 * receiver first, and may say {@code Object} for any class. Its class has to be among those that
 * {@code Replacements} lists.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Replaces {
  /** Each is the internal name of a class, a dot, and the name of a method. */
  String[] value();
}
