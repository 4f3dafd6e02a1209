/** The queue of {@code OptimisticSpinQueue}. */
@NullMarked
package dev.lockstep.locks.internal.osq;

import org.jspecify.annotations.NullMarked;
