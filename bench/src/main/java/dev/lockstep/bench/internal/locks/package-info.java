/** {@code bench/run locks}: each lock's speed as a ratio to its peer's, under JMH. */
@NullMarked
package dev.lockstep.bench.internal.locks;

import org.jspecify.annotations.NullMarked;
