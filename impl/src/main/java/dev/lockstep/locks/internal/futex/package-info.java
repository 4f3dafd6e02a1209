/**
 * The futex. Locks are taken in this order: buckets by index, a {@code waitLock}, a {@code piLock}.
 */
@NullMarked
package dev.lockstep.locks.internal.futex;

import org.jspecify.annotations.NullMarked;
