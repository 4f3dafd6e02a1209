/** The word of {@code QRwLock}. */
@NullMarked
package dev.lockstep.locks.internal.qrwlock;

import org.jspecify.annotations.NullMarked;
