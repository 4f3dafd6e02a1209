/** The word and the queue of {@code QSpinLock}. */
@NullMarked
package dev.lockstep.locks.internal.qspinlock;

import org.jspecify.annotations.NullMarked;
