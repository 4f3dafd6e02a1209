/** A syntax tree of TLA+, with its names resolved. */
@NullMarked
package dev.lockstep.tla.internal.syntax;

import org.jspecify.annotations.NullMarked;
