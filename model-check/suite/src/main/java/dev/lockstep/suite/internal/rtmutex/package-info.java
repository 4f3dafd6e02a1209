/** The view and the scenarios of rt_mutex. */
@NullMarked
package dev.lockstep.suite.internal.rtmutex;

import org.jspecify.annotations.NullMarked;
