/** The benchmarks. */
@NullMarked
package dev.lockstep.bench.internal;

import org.jspecify.annotations.NullMarked;
