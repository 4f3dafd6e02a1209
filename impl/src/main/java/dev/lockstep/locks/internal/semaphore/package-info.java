/** The waiters of {@code CountingSemaphore}. */
@NullMarked
package dev.lockstep.locks.internal.semaphore;

import org.jspecify.annotations.NullMarked;
