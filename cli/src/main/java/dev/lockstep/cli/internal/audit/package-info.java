/** Applies a change in a scratch copy, and checks what it affects. */
@NullMarked
package dev.lockstep.cli.internal.audit;

import org.jspecify.annotations.NullMarked;
