/** The words, the wait list and the slow paths of {@code RwSemaphore}. */
@NullMarked
package dev.lockstep.locks.internal.rwsem;

import org.jspecify.annotations.NullMarked;
