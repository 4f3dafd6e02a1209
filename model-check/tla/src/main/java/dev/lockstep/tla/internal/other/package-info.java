/** Runs another TLC than Lockstep's own, through its command line. */
@NullMarked
package dev.lockstep.tla.internal.other;

import org.jspecify.annotations.NullMarked;
