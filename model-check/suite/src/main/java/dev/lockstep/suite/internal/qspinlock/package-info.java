/** The view and the scenarios of the queued spinlock. */
@NullMarked
package dev.lockstep.suite.internal.qspinlock;

import org.jspecify.annotations.NullMarked;
