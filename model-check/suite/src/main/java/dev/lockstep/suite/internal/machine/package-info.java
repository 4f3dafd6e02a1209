/** What the scenarios on a machine share. */
@NullMarked
package dev.lockstep.suite.internal.machine;

import org.jspecify.annotations.NullMarked;
