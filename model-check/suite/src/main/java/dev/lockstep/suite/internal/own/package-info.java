/** Checks of a user's own lock, against the contracts alone. */
@NullMarked
package dev.lockstep.suite.internal.own;

import org.jspecify.annotations.NullMarked;
