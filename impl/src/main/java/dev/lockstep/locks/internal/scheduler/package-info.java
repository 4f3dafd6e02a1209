/** What the locks ask of their surroundings: tasks, sleep, time and signals. It knows no lock. */
@NullMarked
package dev.lockstep.locks.internal.scheduler;

import org.jspecify.annotations.NullMarked;
