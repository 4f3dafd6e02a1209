/**
 * Checks the class files of a lock against TLA+ specs. Start at {@link
 * dev.lockstep.refinement.Scenario}.
 */
@NullMarked
package dev.lockstep.refinement;

import org.jspecify.annotations.NullMarked;
