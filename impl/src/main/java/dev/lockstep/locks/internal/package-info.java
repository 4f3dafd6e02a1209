/**
 * Helpers that any package may use. Below it lie the scheduler, and one package for each primitive.
 * None of it is API.
 */
@NullMarked
package dev.lockstep.locks.internal;

import org.jspecify.annotations.NullMarked;
