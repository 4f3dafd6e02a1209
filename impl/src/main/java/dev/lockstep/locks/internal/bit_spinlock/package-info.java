/** The bit of a {@code BitSpinLock}. */
@NullMarked
package dev.lockstep.locks.internal.bit_spinlock;

import org.jspecify.annotations.NullMarked;
