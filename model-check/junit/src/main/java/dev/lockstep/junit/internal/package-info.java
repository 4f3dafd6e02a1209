/** The extension behind the annotation. */
@NullMarked
package dev.lockstep.junit.internal;

import org.jspecify.annotations.NullMarked;
