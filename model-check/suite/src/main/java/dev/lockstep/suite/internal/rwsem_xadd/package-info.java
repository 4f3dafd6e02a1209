/** The view and the scenarios of the older rwsem. */
@NullMarked
package dev.lockstep.suite.internal.rwsem_xadd;

import org.jspecify.annotations.NullMarked;
