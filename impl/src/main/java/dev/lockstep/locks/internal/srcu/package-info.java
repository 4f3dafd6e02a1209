/** The parts of sleepable RCU: readers' counters, grace periods and callbacks. */
@NullMarked
package dev.lockstep.locks.internal.srcu;

import org.jspecify.annotations.NullMarked;
