/** Proves safety for any number of tasks, by an inductive invariant. */
@NullMarked
package dev.lockstep.proofs.internal;

import org.jspecify.annotations.NullMarked;
