/** Gives out findings: as text, JSON, JUnit XML, traces and a page. */
@NullMarked
package dev.lockstep.report.internal;

import org.jspecify.annotations.NullMarked;
