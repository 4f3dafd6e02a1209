/**
 * Scripts that an earlier release checked. A stored trace names its scenario and holds the choices
 * of its steps, so they are kept for {@code replay}, and their steps must never change. No check,
 * audit or mutation runs them.
 */
@NullMarked
package dev.lockstep.suite.internal.rt_mutex.released;

import org.jspecify.annotations.NullMarked;
