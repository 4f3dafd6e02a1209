/**
 * CPUs, interrupts and priorities: the books that the tasks keep, and the steps that those allow.
 */
@NullMarked
package dev.lockstep.explorer.internal.machine;

import org.jspecify.annotations.NullMarked;
