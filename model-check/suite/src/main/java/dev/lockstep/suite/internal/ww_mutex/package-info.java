/** The view and the scenarios of the wound/wait mutex. */
@NullMarked
package dev.lockstep.suite.internal.ww_mutex;

import org.jspecify.annotations.NullMarked;
