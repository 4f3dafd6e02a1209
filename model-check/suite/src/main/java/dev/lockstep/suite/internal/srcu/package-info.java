/** The scenarios and the view of srcu. */
@NullMarked
package dev.lockstep.suite.internal.srcu;

import org.jspecify.annotations.NullMarked;
