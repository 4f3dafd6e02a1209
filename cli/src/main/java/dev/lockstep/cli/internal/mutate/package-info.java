/** Makes small faults in class files, and audits each. Only {@code Targets} knows of primitives. */
@NullMarked
package dev.lockstep.cli.internal.mutate;

import org.jspecify.annotations.NullMarked;
