/** Reads and links class files. */
@NullMarked
package dev.lockstep.explorer.internal.classes;

import org.jspecify.annotations.NullMarked;
