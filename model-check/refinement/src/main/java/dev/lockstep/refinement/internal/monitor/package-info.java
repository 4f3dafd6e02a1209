/** Ties what a view sees to a spec. */
@NullMarked
package dev.lockstep.refinement.internal.monitor;

import org.jspecify.annotations.NullMarked;
