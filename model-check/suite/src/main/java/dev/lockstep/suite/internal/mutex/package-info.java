/** The view and the scenarios of the mutex. */
@NullMarked
package dev.lockstep.suite.internal.mutex;

import org.jspecify.annotations.NullMarked;
