/** The priority-inheriting lock under RtMutex and PI futexes. Not API. */
@NullMarked
package dev.lockstep.locks.internal.rt_mutex;

import org.jspecify.annotations.NullMarked;
