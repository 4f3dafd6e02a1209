/** Who holds a read-write lock whose word does not say. */
@NullMarked
package dev.lockstep.locks.internal.holders;

import org.jspecify.annotations.NullMarked;
