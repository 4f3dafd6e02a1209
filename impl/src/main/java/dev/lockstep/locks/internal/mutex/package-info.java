/** The word and the wait list of {@code Mutex}. */
@NullMarked
package dev.lockstep.locks.internal.mutex;

import org.jspecify.annotations.NullMarked;
