/** Reports and statistics, as text, JSON, a page and Flight Recorder events. */
@NullMarked
package dev.lockstep.agent.internal.output;

import org.jspecify.annotations.NullMarked;
