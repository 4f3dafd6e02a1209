/** The scenarios and the view of hwspinlock. */
@NullMarked
package dev.lockstep.suite.internal.hwspinlock;

import org.jspecify.annotations.NullMarked;
