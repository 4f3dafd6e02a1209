/** The interface to SANY and TLC. Not API. */
@NullMarked
package dev.lockstep.tla.internal;

import org.jspecify.annotations.NullMarked;
