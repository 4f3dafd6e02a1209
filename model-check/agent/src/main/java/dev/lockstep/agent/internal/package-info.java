/** The Java agent that runs the lock validator and the statistics on any program. */
@NullMarked
package dev.lockstep.agent.internal;

import org.jspecify.annotations.NullMarked;
