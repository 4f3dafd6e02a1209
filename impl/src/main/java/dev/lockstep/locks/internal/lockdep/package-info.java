/**
 * The rules of the lock validator, after Ingo Molnar's lockdep and Boqun Feng's strong paths. No
 * lock calls them: an agent does.
 *
 * <p>All rules of order are one: no strong cycle of dependencies. Taking a class twice is a cycle
 * of one. An interrupt is a class of its own, which its handler holds, and for which any holder
 * with that interrupt enabled may have to wait:
 *
 * <pre>
 *   hardirq --&gt; A     A is taken in a handler: it is "safe"
 *   A --&gt; B           B is taken while A is held
 *   B --&gt; hardirq     B is held with interrupts on: it is "unsafe"
 * </pre>
 */
@NullMarked
package dev.lockstep.locks.internal.lockdep;

import org.jspecify.annotations.NullMarked;
