/** Parts of the locks. Not API: anything here may change in any release. */
@NullMarked
package dev.lockstep.locks.internal;

import org.jspecify.annotations.NullMarked;
