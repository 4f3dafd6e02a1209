/** Runs one step of one task. */
@NullMarked
package dev.lockstep.explorer.internal.vm;

import org.jspecify.annotations.NullMarked;
