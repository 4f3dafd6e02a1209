/** The scenarios and the view of percpu_rwsem. */
@NullMarked
package dev.lockstep.suite.internal.percpu_rwsem;

import org.jspecify.annotations.NullMarked;
