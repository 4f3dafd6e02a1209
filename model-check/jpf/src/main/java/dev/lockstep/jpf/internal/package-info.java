/** The engine that runs bytecode on Java PathFinder. */
@NullMarked
package dev.lockstep.jpf.internal;

import org.jspecify.annotations.NullMarked;
