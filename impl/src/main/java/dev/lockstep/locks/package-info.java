/**
 * Linux's locking algorithms for JVM threads. Any thread may use them, with no registration.
 *
 * <p>Each class has a TLA+ spec under {@code specs/}, and a method that performs an action of that
 * spec carries the action's name.
 */
@NullMarked
package dev.lockstep.locks;

import org.jspecify.annotations.NullMarked;
