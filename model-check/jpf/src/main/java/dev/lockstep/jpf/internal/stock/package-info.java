/** Runs Java PathFinder as it comes, with its own search and its own models of the JDK. */
@NullMarked
package dev.lockstep.jpf.internal.stock;

import org.jspecify.annotations.NullMarked;
