/** The priority-inheriting lock under RtMutex and PI futexes. Not API. */
@NullMarked
package dev.lockstep.locks.internal.rt;

import org.jspecify.annotations.NullMarked;
