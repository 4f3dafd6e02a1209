/** The view and the scenarios of the reader-writer semaphore. */
@NullMarked
package dev.lockstep.suite.internal.rwsem;

import org.jspecify.annotations.NullMarked;
