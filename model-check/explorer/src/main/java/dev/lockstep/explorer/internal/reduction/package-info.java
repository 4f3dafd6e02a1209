/** Spaces with fewer states and the same verdicts. */
@NullMarked
package dev.lockstep.explorer.internal.reduction;

import org.jspecify.annotations.NullMarked;
