/** A user's project, or Lockstep's own: its sources, its build and its primitives. */
@NullMarked
package dev.lockstep.project.internal;

import org.jspecify.annotations.NullMarked;
