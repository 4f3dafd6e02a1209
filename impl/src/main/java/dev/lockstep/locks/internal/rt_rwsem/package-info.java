/** The reader bias on an rt_mutex, which PREEMPT_RT's semaphore and read-write lock share. */
@NullMarked
package dev.lockstep.locks.internal.rt_rwsem;

import org.jspecify.annotations.NullMarked;
