/** What PREEMPT_RT's spinlocks add to the locks beneath them: a holder stays on its CPU. */
@NullMarked
package dev.lockstep.locks.internal.rt_spinlock;

import org.jspecify.annotations.NullMarked;
