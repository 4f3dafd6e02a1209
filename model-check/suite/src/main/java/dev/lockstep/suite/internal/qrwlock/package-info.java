/** The view and the scenarios of the queued read-write spinlock. */
@NullMarked
package dev.lockstep.suite.internal.qrwlock;

import org.jspecify.annotations.NullMarked;
