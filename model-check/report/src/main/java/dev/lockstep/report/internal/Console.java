package dev.lockstep.report.internal;

import java.io.PrintWriter;

/**
 * Where output goes.
 *
 * @param out for results
 * @param err for progress and errors
 * @param terminal whether {@code err} is a terminal
 */
public record Console(PrintWriter out, PrintWriter err, boolean terminal) {}
