/**
 * The only code that touches TLC's classes. They keep static state, so it runs in a class loader or
 * a process of its own.
 */
@NullMarked
package dev.lockstep.tla.internal.tlc;

import org.jspecify.annotations.NullMarked;
