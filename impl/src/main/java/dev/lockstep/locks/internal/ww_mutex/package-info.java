/** The rules of {@code WwMutex}, and its slow path on an rt_mutex. */
@NullMarked
package dev.lockstep.locks.internal.ww_mutex;

import org.jspecify.annotations.NullMarked;
