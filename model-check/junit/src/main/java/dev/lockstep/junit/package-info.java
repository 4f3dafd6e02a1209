/**
 * Checks a lock, a workload or a primitive in a JUnit 5 test: see {@link
 * dev.lockstep.junit.LockstepCheck}.
 */
@NullMarked
package dev.lockstep.junit;

import org.jspecify.annotations.NullMarked;
