/**
 * The weak memory model: an operational form of RC11 (Lahav, Vafeiadis, Kang, Hur and Dreyer), with
 * the messages and views of Kang, Hur, Lahav, Vafeiadis and Dreyer's machine, and no promises.
 */
@NullMarked
package dev.lockstep.explorer.internal.weak;

import org.jspecify.annotations.NullMarked;
