/** The scenarios and the view of rt_rwsem. */
@NullMarked
package dev.lockstep.suite.internal.rt_rwsem;

import org.jspecify.annotations.NullMarked;
