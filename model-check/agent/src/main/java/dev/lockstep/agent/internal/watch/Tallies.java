package dev.lockstep.agent.internal.watch;

import dev.lockstep.agent.internal.output.Figures;
import dev.lockstep.locks.internal.lockdep.Mode;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;

/** The statistics of one class of locks. Any thread may add to them at any time. */
final class Tallies {
  /** Contention at any further places is counted together. */
  private static final int MAX_SITES = 64;

  /** Some lengths of time. */
  static final class Times {
    private final LongAdder count = new LongAdder();
    private final LongAdder total = new LongAdder();
    private final LongAccumulator least = new LongAccumulator(Math::min, Long.MAX_VALUE);
    private final LongAccumulator most = new LongAccumulator(Math::max, 0);

    void add(long nanos) {
      least.accumulate(nanos);
      most.accumulate(nanos);
      total.add(nanos);
      count.increment();
    }

    Figures.Times read() {
      long seen = count.sum();
      return seen == 0
          ? new Figures.Times(0, 0, 0, 0)
          : new Figures.Times(seen, least.get(), most.get(), total.sum());
    }
  }

  /** The writers, or the readers. */
  static final class Side {
    final LongAdder acquisitions = new LongAdder();
    final Times waits = new Times();
    final Times holds = new Times();

    Figures.Side read() {
      return new Figures.Side(acquisitions.sum(), waits.read(), holds.read());
    }
  }

  private final Side writers = new Side();
  private final Side readers = new Side();
  private final Map<String, LongAdder> sites = new ConcurrentHashMap<>(2);

  Side side(Mode mode) {
    return mode == Mode.WRITE ? writers : readers;
  }

  void contendedAt(String site) {
    String key = sites.size() < MAX_SITES || sites.containsKey(site) ? site : "(other places)";
    sites.computeIfAbsent(key, unused -> new LongAdder()).increment();
  }

  Figures read(String name) {
    return new Figures(
        name,
        writers.read(),
        readers.read(),
        sites.entrySet().stream()
            .map(site -> new Figures.Site(site.getKey(), site.getValue().sum()))
            .sorted(
                Comparator.comparingLong(Figures.Site::contentions)
                    .reversed()
                    .thenComparing(Figures.Site::place))
            .toList());
  }
}
