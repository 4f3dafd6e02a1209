package dev.lockstep.junit;

import dev.lockstep.junit.internal.LockdepExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs ordinary tests under the lock validator, and fails each that shows a possible deadlock.
 *
 * <pre>
 * &#64;ValidateLocks
 * class BankTest {
 *   &#64;Test
 *   void transfersBothWays() { ... }
 * }
 * </pre>
 *
 * <p>What one test teaches holds for the next, so a test also fails if it takes two locks against
 * the order of an earlier one. Tests that run at the same time all fail for a report in any.
 *
 * <p>If the JVM has no {@code -javaagent}, the agent is attached, with the options in the system
 * property {@code lockstep.agent}. It stays until the JVM ends.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(LockdepExtension.class)
public @interface ValidateLocks {
  /** The kinds of report that fail no test, as in the agent's option {@code allow=}. */
  String[] allow() default {};
}
