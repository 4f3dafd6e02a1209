package dev.lockstep.torture.internal;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a torture does.
 *
 * @param hold the longest time for which a lock is held
 * @param stutter the threads run for so long and then all rest for a tenth of it; zero for never
 * @param nested how many locks there are. A writer takes several of them, in order.
 * @param waitDie the policy of wound/wait mutexes
 * @param watchdog how long one call may wait
 */
public record Settings(
    String primitive,
    int writers,
    int readers,
    Duration duration,
    Duration hold,
    Duration stutter,
    boolean interrupts,
    boolean timeouts,
    int nested,
    boolean priorities,
    boolean waitDie,
    Duration statistics,
    Duration watchdog,
    Victims.@Nullable Fault fault,
    boolean lockdep,
    boolean lockstat) {}
