/** Canonical states, and the steps between them. */
@NullMarked
package dev.lockstep.explorer.internal.state;

import org.jspecify.annotations.NullMarked;
