/** The view and the scenarios of rt_mutex. */
@NullMarked
package dev.lockstep.suite.internal.rt_mutex;

import org.jspecify.annotations.NullMarked;
