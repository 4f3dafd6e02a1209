package dev.lockstep.suite.internal.lockdep;

import static dev.lockstep.suite.internal.Misuse.require;

import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.internal.lockdep.Dependency;
import dev.lockstep.locks.internal.lockdep.Listener;
import dev.lockstep.locks.internal.lockdep.LockClass;
import dev.lockstep.locks.internal.lockdep.Mode;
import org.jspecify.annotations.Nullable;

/** Keeps what the validator has reported, and requires each cycle to be one. */
final class Reports implements Listener {
  /** A refused dependency, and those before it. */
  record Refusal(Dependency edge, @Nullable Refusal earlier) {}

  @Unwatched @Nullable Refusal latest;
  @Unwatched boolean slept;
  @Unwatched Listener.@Nullable Misuse misuse;
  @Unwatched int stops;

  /** Whether misuses and stops are expected. */
  private final boolean lenient;

  Reports(boolean lenient) {
    this.lenient = lenient;
  }

  @Override
  public Object trace() {
    return this;
  }

  @Override
  public void cycle(Dependency[] edges) {
    for (int i = 0; i < edges.length; i++) {
      require(edges[i].trace == trace(), "a dependency has lost its trace");
      Dependency next = edges[(i + 1) % edges.length];
      require(
          edges[i].to == next.from
              && (next.held == Mode.WRITE || edges[i].wanted != Mode.RECURSIVE_READ),
          "a report shows no strong cycle");
    }
    for (Refusal each = latest; each != null; each = each.earlier()) {
      require(!isOfOneKind(each.edge(), edges[0]), "a dependency is reported twice");
    }
    latest = new Refusal(edges[0], latest);
  }

  private static boolean isOfOneKind(Dependency some, Dependency other) {
    return some.from == other.from
        && some.to == other.to
        && some.held == other.held
        && some.wanted == other.wanted;
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // Their order is the rule.
  public void sleepsInside(LockClass outer, LockClass inner) {
    require(outer.waitType.ordinal() < inner.waitType.ordinal(), "a report names the wrong locks");
    slept = true;
  }

  @Override
  public void misuse(Listener.Misuse what, LockClass type) {
    require(lenient && misuse == null, "a right call is reported");
    misuse = what;
  }

  @Override
  public void stopped(String reason) {
    require(lenient, "the validator stops with room to spare");
    stops++;
  }
}
