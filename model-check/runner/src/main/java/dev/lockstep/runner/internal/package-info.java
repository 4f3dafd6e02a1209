/** The work of the commands that check, prove and replay. */
@NullMarked
package dev.lockstep.runner.internal;

import org.jspecify.annotations.NullMarked;
