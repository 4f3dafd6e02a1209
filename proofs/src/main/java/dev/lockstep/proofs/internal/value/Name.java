package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.Term;
import java.util.List;
import java.util.stream.Stream;

/**
 * Says how to make the unknowns for a part of a value: what they are called, and what they are
 * functions of.
 */
public record Name(String path, List<Term> arguments) {
  Name part(String name) {
    return new Name(path + "." + name, arguments);
  }

  /** Returns the name of the whole value. */
  String root() {
    int dot = path.indexOf('.');
    return dot < 0 ? path : path.substring(0, dot);
  }

  Name at(Term index) {
    return new Name(path, Stream.concat(arguments.stream(), Stream.of(index)).toList());
  }
}
