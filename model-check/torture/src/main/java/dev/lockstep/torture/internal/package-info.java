/**
 * Runs the locks on real threads, under abuse, after the kernel's locktorture by Paul McKenney and
 * Davidlohr Bueso.
 */
@NullMarked
package dev.lockstep.torture.internal;

import org.jspecify.annotations.NullMarked;
