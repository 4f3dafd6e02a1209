/**
 * The HTML page of a report. It is made from the JSON result, and all that comes from there is
 * text.
 */
@NullMarked
package dev.lockstep.report.internal.page;

import org.jspecify.annotations.NullMarked;
