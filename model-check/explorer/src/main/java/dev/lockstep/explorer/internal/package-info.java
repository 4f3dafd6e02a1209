/** The explorer: it runs class files through every interleaving. Not API. */
@NullMarked
package dev.lockstep.explorer.internal;

import org.jspecify.annotations.NullMarked;
