/** The state graph, and the questions that can be asked of it. */
@NullMarked
package dev.lockstep.explorer.internal.search;

import org.jspecify.annotations.NullMarked;
