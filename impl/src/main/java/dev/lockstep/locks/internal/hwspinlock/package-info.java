/** The parts of the hardware spinlocks' framework, and of its device on shared memory. */
@NullMarked
package dev.lockstep.locks.internal.hwspinlock;

import org.jspecify.annotations.NullMarked;
