/** The contracts that the built-in locks keep, for a primitive of your own. */
@NullMarked
package dev.lockstep.suite;

import org.jspecify.annotations.NullMarked;
