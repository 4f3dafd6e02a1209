/** The view and the scenarios of the optimistic spin queue. */
@NullMarked
package dev.lockstep.suite.internal.osq;

import org.jspecify.annotations.NullMarked;
