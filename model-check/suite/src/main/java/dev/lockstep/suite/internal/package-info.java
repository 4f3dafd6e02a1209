/** The primitives that the command line checks, and what their scenarios share. Not API. */
@NullMarked
package dev.lockstep.suite.internal;

import org.jspecify.annotations.NullMarked;
