/** What code under the explorer may call, and how its heap looks from outside. */
@NullMarked
package dev.lockstep.explorer;

import org.jspecify.annotations.NullMarked;
