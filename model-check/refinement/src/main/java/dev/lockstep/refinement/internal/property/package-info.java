/** The properties that are checked on bytecode. */
@NullMarked
package dev.lockstep.refinement.internal.property;

import org.jspecify.annotations.NullMarked;
