package dev.lockstep.agent.internal.output;

import java.util.List;

/**
 * The statistics of one class of locks, at one moment.
 *
 * @param sites where threads have had to wait, the most often first
 */
public record Figures(String name, Side writers, Side readers, List<Site> sites) {
  /** Some lengths of time, in nanoseconds. With none, all are 0. */
  public record Times(long count, long least, long most, long total) {
    long mean() {
      return count == 0 ? 0 : total / count;
    }
  }

  /** There is a wait for each contention, and a hold for each release. */
  public record Side(long acquisitions, Times waits, Times holds) {
    public boolean isEmpty() {
      return acquisitions == 0 && holds.count() == 0;
    }
  }

  public record Site(String place, long contentions) {}

  /** One side, under its name in a table. */
  record Row(String name, boolean reads, Side side) {}

  /** The places that the table and the page show for a class. */
  static final int SHOWN_SITES = 4;

  public long contentions() {
    return writers.waits().count() + readers.waits().count();
  }

  public long acquisitions() {
    return writers.acquisitions() + readers.acquisitions();
  }

  List<Row> rows() {
    return readers.isEmpty()
        ? List.of(new Row(name, false, writers))
        : List.of(new Row(name + "-W", false, writers), new Row(name + "-R", true, readers));
  }
}
