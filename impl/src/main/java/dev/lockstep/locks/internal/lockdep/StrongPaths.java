package dev.lockstep.locks.internal.lockdep;

import org.jspecify.annotations.Nullable;

/** The search for a strong cycle: breadth first, so that a report shows a shortest one. */
final class StrongPaths {
  /** A path from the new edge, and its place in the queue. */
  private static final class Path {
    final Dependency last;
    final @Nullable Path shorter;
    final int length;
    @Nullable Path queuedNext;

    Path(Dependency last, @Nullable Path shorter) {
      this.last = last;
      this.shorter = shorter;
      length = shorter == null ? 1 : shorter.length + 1;
    }

    Dependency[] edges() {
      Dependency[] edges = new Dependency[length];
      for (Path each = this; each != null; each = each.shorter) {
        edges[each.length - 1] = each.last;
      }
      return edges;
    }
  }

  private StrongPaths() {}

  /** Returns a cycle that {@code added} would close, or null. The caller holds the graph's lock. */
  static Dependency @Nullable [] cycleThrough(Dependency added, int classes) {
    // A class counts twice: fewer edges lead on from a recursive read of it.
    boolean[] reached = new boolean[2 * classes];
    Path tail = new Path(added, null);
    for (Path path = tail; path != null; path = path.queuedNext) {
      if (path.last.joins(added)) {
        return path.edges();
      }
      for (Dependency next = path.last.to.latest; next != null; next = next.earlier) {
        int end = 2 * next.to.id + (next.wanted == Mode.RECURSIVE_READ ? 1 : 0);
        if (!next.refused && path.last.joins(next) && !reached[end]) {
          reached[end] = true;
          tail.queuedNext = new Path(next, path);
          tail = tail.queuedNext;
        }
      }
    }
    return null;
  }
}
