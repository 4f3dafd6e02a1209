/** The parts of the per-CPU semaphore: readers' slots, the switch between paths, and the queue. */
@NullMarked
package dev.lockstep.locks.internal.percpu_rwsem;

import org.jspecify.annotations.NullMarked;
