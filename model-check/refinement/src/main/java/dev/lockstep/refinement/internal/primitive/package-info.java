/** Turns a {@link dev.lockstep.refinement.Primitive} into the jobs that check it. */
@NullMarked
package dev.lockstep.refinement.internal.primitive;

import org.jspecify.annotations.NullMarked;
