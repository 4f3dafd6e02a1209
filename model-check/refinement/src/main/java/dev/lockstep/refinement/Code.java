package dev.lockstep.refinement;

import dev.lockstep.refinement.internal.Defined;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Reach;
import dev.lockstep.refinement.internal.primitive.CodeUse;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The classes of an algorithm. The scenarios have to reach each of their lines and branches, {@code
 * lockstep barriers} weakens their orderings, and {@code lockstep mutate} starts from them.
 *
 * <p>Instances are immutable: each method returns a new one.
 */
public final class Code extends Defined<CodeUse> {
  private Code(CodeUse use) {
    super(use);
  }

  /** Takes the classes. A nested class counts only if it is named. */
  public static Code of(Class<?>... classes) {
    return named(Stream.of(classes).map(Class::getName).toList());
  }

  /** Takes the binary names of classes, for those that are private or not to be loaded. */
  public static Code named(List<String> classes) {
    return new Code(new CodeUse(List.copyOf(classes), List.copyOf(classes), Map.of(), List.of()));
  }

  /** Adds a class whose orderings are weakened, and whose branches need not all be reached. */
  public Code alsoOrdered(Class<?> type) {
    return new Code(Definitions.of(this).withOrdered(type.getName()));
  }

  /**
   * Lets the scenarios leave something unreached. Results name it, and complain if it is reached in
   * full after all.
   *
   * @param part an action of the algorithm spec, or a method as in {@code TicketLock.toString}
   * @param reason why it is not reached
   */
  public Code excusing(String part, String reason) {
    return new Code(Definitions.of(this).withExcuse(part, reason));
  }

  /**
   * As {@link #excusing}, for the exception handlers of some methods alone, each up to its first
   * branch. The rest of those methods still has to be reached.
   */
  public Code excusingHandlers(String reason, String... methods) {
    Code code = this;
    for (String method : methods) {
      code = code.excusing(Reach.handlersOf(method), reason);
    }
    return code;
  }

  /** Adds an enum of results: the algorithm's code has to come to each of its constants. */
  public Code reaching(Class<? extends Enum<?>> results) {
    return new Code(Definitions.of(this).withCases(results));
  }
}
