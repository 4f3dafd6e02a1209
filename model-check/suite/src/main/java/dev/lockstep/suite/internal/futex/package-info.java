/** The futex's views and scenarios. */
@NullMarked
package dev.lockstep.suite.internal.futex;

import org.jspecify.annotations.NullMarked;
