/** Makes small faults in class files, and audits each. Only {@code Targets} knows of primitives. */
@NullMarked
package dev.lockstep.audit.internal.mutate;

import org.jspecify.annotations.NullMarked;
