package dev.lockstep.tla.internal.tlc;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A temporal formula, with negation only on its atoms and with its constants folded away. */
sealed interface Temporal {
  Temporal not();

  enum Sort {
    /** A state predicate. */
    STATE,
    /** {@code ENABLED <<A>>_v}. */
    ENABLED,
    /** {@code <<A>>_v}. */
    CHANGE,
    /** {@code [A]_v}. */
    STEP,
    /** Any other action. */
    ACTION
  }

  /**
   * A formula about one state or one step.
   *
   * @param term the action alone, if there is a subscript
   */
  record Atom(Sort sort, Term term, @Nullable Term subscript, boolean positive)
      implements Temporal {
    @Override
    public Atom not() {
      return new Atom(sort, term, subscript, !positive);
    }
  }

  /** A conjunction if {@code all}, and otherwise a disjunction. */
  record Junction(boolean all, List<Temporal> parts) implements Temporal {
    static final Temporal TRUE = new Junction(true, List.of());
    static final Temporal FALSE = new Junction(false, List.of());

    @Override
    public Temporal not() {
      return new Junction(!all, parts.stream().map(Temporal::not).toList());
    }
  }

  /** {@code []body} if {@code always}, and otherwise {@code <>body}. */
  record Modal(boolean always, Temporal body) implements Temporal {
    @Override
    public Temporal not() {
      return new Modal(!always, body.not());
    }

    /** Whether it begins with {@code []<>} or {@code <>[]}, so that no prefix matters to it. */
    boolean isAboutTheEnd() {
      return body instanceof Modal inner && inner.always != always;
    }
  }

  /** {@code SF_v(A)}, or its negation. */
  record StrongFairness(Atom enabled, Atom taken, boolean positive) implements Temporal {
    @Override
    public Temporal not() {
      return new StrongFairness(enabled, taken, !positive);
    }

    Temporal expanded() {
      Temporal fair = or(eventually(always(enabled.not())), always(eventually(taken)));
      return positive ? fair : fair.not();
    }
  }

  /** Something that TLC has no way to check. */
  record Unsupported(Term term) implements Temporal {
    @Override
    public Temporal not() {
      return this;
    }
  }

  static Temporal weakFairness(Atom enabled, Atom taken) {
    return always(eventually(or(enabled.not(), taken)));
  }

  static Temporal always(Temporal body) {
    return modal(true, body);
  }

  static Temporal eventually(Temporal body) {
    return modal(false, body);
  }

  private static Temporal modal(boolean always, Temporal body) {
    return body.isConstant() || (body instanceof Modal inner && inner.always == always)
        ? body
        : new Modal(always, body);
  }

  static Temporal and(Temporal left, Temporal right) {
    return junction(true, List.of(left, right));
  }

  static Temporal or(Temporal left, Temporal right) {
    return junction(false, List.of(left, right));
  }

  static Temporal junction(boolean all, List<Temporal> parts) {
    List<Temporal> flat = parts.stream().flatMap(part -> part.parts(all).stream()).toList();
    if (flat.stream().anyMatch(Temporal::isConstant)) {
      return all ? Junction.FALSE : Junction.TRUE;
    }
    return flat.size() == 1 ? flat.get(0) : new Junction(all, flat);
  }

  default List<Temporal> conjuncts() {
    return parts(true);
  }

  private List<Temporal> parts(boolean all) {
    return this instanceof Junction junction && junction.all == all
        ? junction.parts
        : List.of(this);
  }

  default boolean isConstant() {
    return this instanceof Junction junction && junction.parts.isEmpty();
  }

  /** Takes for true each part that says nothing of any prefix. */
  default Temporal withoutFairness() {
    if (this instanceof Junction junction) {
      return junction(
          junction.all, junction.parts.stream().map(Temporal::withoutFairness).toList());
    }
    if (this instanceof Modal modal) {
      return modal.isAboutTheEnd()
          ? Junction.TRUE
          : modal(modal.always, modal.body.withoutFairness());
    }
    return this instanceof StrongFairness ? Junction.TRUE : this;
  }

  /** Returns what it is built from, which has no parts itself. */
  default Stream<Temporal> leaves() {
    if (this instanceof Junction junction) {
      return junction.parts.stream().flatMap(Temporal::leaves);
    }
    return this instanceof Modal modal ? modal.body.leaves() : Stream.of(this);
  }

  /** Returns a part of it, to name its place by. It must not be constant. */
  default Term place() {
    Temporal leaf = leaves().findFirst().orElseThrow();
    if (leaf instanceof StrongFairness fairness) {
      return fairness.taken.term;
    }
    return leaf instanceof Atom atom ? atom.term : ((Unsupported) leaf).term;
  }
}
