/** Terms of first-order logic, their SMT-LIB text, and Z3. Nothing here knows TLA+. */
@NullMarked
package dev.lockstep.proofs.internal.smt;

import org.jspecify.annotations.NullMarked;
