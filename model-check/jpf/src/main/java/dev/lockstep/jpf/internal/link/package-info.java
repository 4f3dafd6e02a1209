/** Reaches a JPF that is known only at run time. Nothing here is compiled against it. */
@NullMarked
package dev.lockstep.jpf.internal.link;

import org.jspecify.annotations.NullMarked;
