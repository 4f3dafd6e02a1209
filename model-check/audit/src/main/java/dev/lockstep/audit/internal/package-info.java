/** Checks what a change to a project affects. */
@NullMarked
package dev.lockstep.audit.internal;

import org.jspecify.annotations.NullMarked;
