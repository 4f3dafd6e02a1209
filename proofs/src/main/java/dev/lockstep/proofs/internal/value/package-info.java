/** TLA+ values whose leaves are SMT terms, and the operations on them. */
@NullMarked
package dev.lockstep.proofs.internal.value;

import org.jspecify.annotations.NullMarked;
