/** The view and the scenarios of the bit spinlock. */
@NullMarked
package dev.lockstep.suite.internal.bit_spinlock;

import org.jspecify.annotations.NullMarked;
