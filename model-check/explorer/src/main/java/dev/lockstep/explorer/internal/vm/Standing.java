package dev.lockstep.explorer.internal.vm;

/**
 * Where a task stands, and what it waits for if it is blocked there.
 *
 * @param place as in {@code Lock.java:12 lock}, or empty
 * @param call the method of the JDK or of a stand-in that it is in, or empty
 * @param awaited as in "the monitor of first"; empty if nothing is known
 * @param holder the index of the task that holds what it waits for, or -1
 */
public record Standing(String place, String call, String awaited, int holder) {}
