/** Adds calls of the hooks to classes as they are loaded. */
@NullMarked
package dev.lockstep.agent.internal.rewrite;

import org.jspecify.annotations.NullMarked;
