/** Runs checks, and confirms and words what they find. Not API. */
@NullMarked
package dev.lockstep.refinement.internal;

import org.jspecify.annotations.NullMarked;
