/** Tests for jcstress, which runs them on real hardware under many JVM settings. */
@NullMarked
package dev.lockstep.bench.internal.stress;

import org.jspecify.annotations.NullMarked;
