package dev.lockstep.jpf.internal;

import it.unimi.dsi.fastutil.longs.LongList;

/**
 * An object in a state, with addresses in place of JPF's references.
 *
 * @param maker the task whose current call made it, if it is call-scoped; otherwise -1
 */
record Image(Layout layout, int maker, int serial, boolean dead, LongList cells) {}
