/** The views and the scenarios of the sequence locks. */
@NullMarked
package dev.lockstep.suite.internal.seqlock;

import org.jspecify.annotations.NullMarked;
