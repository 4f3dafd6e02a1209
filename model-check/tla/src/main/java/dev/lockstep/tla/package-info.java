/** TLA+ values and errors, as users of the checker meet them. */
@NullMarked
package dev.lockstep.tla;

import org.jspecify.annotations.NullMarked;
