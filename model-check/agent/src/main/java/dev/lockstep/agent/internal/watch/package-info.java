/** The hooks, which turn a program's locking into calls of the validator and the statistics. */
@NullMarked
package dev.lockstep.agent.internal.watch;

import org.jspecify.annotations.NullMarked;
