/** The view and the scenarios of the counting semaphore. */
@NullMarked
package dev.lockstep.suite.internal.semaphore;

import org.jspecify.annotations.NullMarked;
