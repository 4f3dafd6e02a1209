package dev.lockstep.explorer;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a field in which a stand-in or a workload keeps its own books. An access to it is no switch
 * point, orders nothing and cannot race. It is never for the code being checked.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Unwatched {}
