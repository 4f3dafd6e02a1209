package dev.lockstep.locks.internal.scheduler;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A fast path's way to something of the calling thread's, for {@link Scheduler#own}. It is a record
 * in a static final field, since the JIT compiler then takes its fields for constants.
 *
 * @param source the long way, which gives one thread the same answer every time
 * @param slots the answers that {@link RecentAnswers} remembers
 */
@SuppressWarnings("ArrayRecordComponent") // Shortcuts are never compared.
public record Shortcut<T extends PerThread>(Supplier<T> source, @Nullable PerThread[] slots) {}
