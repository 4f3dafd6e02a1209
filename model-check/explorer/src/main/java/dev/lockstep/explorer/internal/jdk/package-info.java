/** Classes that run under the explorer in place of the JDK's. */
@NullMarked
package dev.lockstep.explorer.internal.jdk;

import org.jspecify.annotations.NullMarked;
