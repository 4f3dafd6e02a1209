/** Holds the library's own scheduler to what its model takes for granted. */
@NullMarked
package dev.lockstep.suite.internal.scheduler;

import org.jspecify.annotations.NullMarked;
