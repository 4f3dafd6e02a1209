/** The view and the scenarios of the lock validator. */
@NullMarked
package dev.lockstep.suite.internal.lockdep;

import org.jspecify.annotations.NullMarked;
