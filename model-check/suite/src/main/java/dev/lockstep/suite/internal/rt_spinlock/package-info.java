/** The scenarios and the view of rt_spinlock. */
@NullMarked
package dev.lockstep.suite.internal.rt_spinlock;

import org.jspecify.annotations.NullMarked;
