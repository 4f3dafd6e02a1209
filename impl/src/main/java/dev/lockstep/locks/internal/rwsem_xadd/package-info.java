/** The count, the spin and the queue of {@code XaddRwSemaphore}. */
@NullMarked
package dev.lockstep.locks.internal.rwsem_xadd;

import org.jspecify.annotations.NullMarked;
