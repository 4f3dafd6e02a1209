/** Makes a lock of any shape look like one of the JDK's two interfaces. */
@NullMarked
package dev.lockstep.suite.internal.own.shape;

import org.jspecify.annotations.NullMarked;
