/** From TLA+ expressions and actions to terms. */
@NullMarked
package dev.lockstep.proofs.internal.translate;

import org.jspecify.annotations.NullMarked;
