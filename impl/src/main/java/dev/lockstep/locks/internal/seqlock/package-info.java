/** The count that {@code SeqCount}, {@code SeqLock} and {@code SeqLatch} share. */
@NullMarked
package dev.lockstep.locks.internal.seqlock;

import org.jspecify.annotations.NullMarked;
