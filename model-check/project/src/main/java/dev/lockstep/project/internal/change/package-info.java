/** Reads a change to a project, from a patch or from git. */
@NullMarked
package dev.lockstep.project.internal.change;

import org.jspecify.annotations.NullMarked;
