package dev.lockstep.runner.internal;

import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Control;
import java.util.List;

/** What a command works on: some primitives of the project, or a class of the user's. */
public interface Subject {
  /** Finds or compiles them. */
  List<Primitive> load(Session session, Control control);

  /** Takes their names. With none, it is all of the project's. */
  static Subject named(List<String> names) {
    return (session, control) -> session.project.catalogue().select(names);
  }
}
