package dev.lockstep.junit;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Workload;
import dev.lockstep.junit.internal.CheckExtension;
import dev.lockstep.refinement.Primitive;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Makes a method a test that checks a lock, a workload or a primitive, once for each memory model.
 *
 * <pre>
 * class SpinLockTest {
 *   &#64;LockstepCheck(lock = SpinLock.class)
 *   void isCorrect() {}
 * }
 * </pre>
 *
 * <p>The test passes only if everything holds, and the method's body runs after that. A violation
 * fails it with the counterexample, whose steps are also the frames of the stack trace. An
 * inconclusive check fails it too.
 *
 * <p>Each run saves its report in a folder below {@code target/lockstep}, or below what the JUnit
 * configuration parameter {@code lockstep.reports} names.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@TestTemplate
@ExtendWith(CheckExtension.class)
public @interface LockstepCheck {
  /** Returns a {@code Lock} or a {@code ReadWriteLock}, with a constructor without arguments. */
  Class<?> lock() default Void.class;

  /** Returns a workload, in place of a lock. */
  Class<? extends Workload> workload() default Workload.class;

  /** Returns a primitive, in place of a lock. Its relative paths start at the working folder. */
  Class<? extends Primitive> primitive() default Primitive.class;

  /** Returns the memory models. */
  MemoryModel[] memory() default {MemoryModel.SC, MemoryModel.WEAK};

  /** Returns the number of tasks, or 0 for that of the quick profile. */
  int tasks() default 0;

  /** Returns how many calls each task of a lock or a workload makes, or 0 for the usual numbers. */
  int rounds() default 0;

  /** Returns whether a lock is also checked for starvation, under sequential consistency. */
  boolean starvation() default false;

  /** Returns the properties that a lock or a workload breaks on purpose. */
  String[] allow() default {};

  /** For a lock or a workload: the fields, such as {@code "Cache.hits"}, that race on purpose. */
  String[] allowRace() default {};

  /** Returns the seconds after which a check is inconclusive. */
  int timeoutSeconds() default 600;
}
