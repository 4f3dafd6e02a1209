package dev.lockstep.tla.internal.tlc;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import tlc2.tool.TLCState;

/**
 * The results of one evaluation, as a decision tree. A path holds the questions that an {@link
 * Inquiry} asked, with their answers, and ends in its result. For {@code pc[t] = "spin" /\ owner =
 * None}, all states in which t does not spin share a few paths, and none of those reads owner.
 *
 * <p>Threads read it with no lock. One that misses a new node only repeats the evaluation.
 */
final class Memo<R> {
  /** Has TLC evaluate. It may depend on the states only. */
  interface Evaluation<R> {
    R on(TLCState from, TLCState to);
  }

  private static final int BYTES_PER_NODE = 48;

  /** The misses that a tree may have before it has to earn more by hits. */
  private static final int CREDIT = 4096;

  private final Evaluation<R> evaluation;
  private final AtomicLong bytesLeft;
  private @Nullable Node<R> root;

  /** Only a guide, so a count that a race loses does no harm. */
  private long credit = CREDIT;

  private static final class Node<R> {
    /** The answer that leads here. */
    final int answer;

    final int question;

    /** Only a leaf has one. */
    final @Nullable R result;

    final @Nullable Node<R> first;

    /** A hash table that is at most half full. */
    @Nullable Node<R> @Nullable [] others;

    int count;

    Node(int answer, int question, @Nullable R result, @Nullable Node<R> first) {
      this.answer = answer;
      this.question = question;
      this.result = result;
      this.first = first;
    }

    @Nullable Node<R> child(int wanted) {
      if (first != null && first.answer == wanted) {
        return first;
      }
      @Nullable Node<R>[] table = others;
      if (table == null) {
        return null;
      }
      for (int slot = slot(wanted); ; slot++) {
        Node<R> found = table[slot & (table.length - 1)];
        if (found == null || found.answer == wanted) {
          return found;
        }
      }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    void add(Node<R> child) {
      @Nullable Node<R>[] table = others == null ? new Node[2] : others;
      if (2 * ++count > table.length) {
        @Nullable Node<R>[] old = table;
        table = new Node[2 * old.length];
        for (Node<R> each : old) {
          if (each != null) {
            each.enter(table);
          }
        }
      }
      child.enter(table);
      others = table;
    }

    private void enter(@Nullable Node<R>[] table) {
      int slot = slot(answer);
      while (table[slot & (table.length - 1)] != null) {
        slot++;
      }
      table[slot & (table.length - 1)] = this;
    }

    private static int slot(int answer) {
      return (answer * 0x9E3779B1) >>> 8;
    }
  }

  /** All trees of a search share {@code bytesLeft}, and stop growing when it is used up. */
  Memo(AtomicLong bytesLeft, Evaluation<R> evaluation) {
    this.bytesLeft = bytesLeft;
    this.evaluation = evaluation;
  }

  R on(Step step) {
    for (Node<R> node = root; node != null; node = node.child(step.answer(node.question))) {
      if (node.result != null) {
        // Threads that wrote here at each hit would fight over the cache line.
        if (credit < CREDIT) {
          credit++;
        }
        return node.result;
      }
    }
    return evaluate(step);
  }

  private R evaluate(Step step) {
    if (credit <= 0 || bytesLeft.get() <= 0) {
      return evaluation.on(
          ValueTable.state(step.from),
          step.to.length == 0 ? TLCState.Empty : ValueTable.state(step.to));
    }
    credit--;
    Inquiry inquiry = new Inquiry(step);
    R result = evaluation.on(inquiry.from, inquiry.to);
    remember(step, inquiry.questions(), result);
    return result;
  }

  private synchronized void remember(Step step, int[] questions, R result) {
    Node<R> parent = null;
    Node<R> node = root;
    int depth = 0;
    for (; node != null; depth++) {
      // Another thread was faster, or a value that TLC has cached saved it a question.
      if (node.result != null || depth == questions.length || node.question != questions[depth]) {
        return;
      }
      parent = node;
      node = node.child(step.answer(node.question));
    }
    Node<R> branch = null;
    for (int at = questions.length; at >= depth; at--) {
      int answer = at == 0 ? 0 : step.answer(questions[at - 1]);
      branch =
          branch == null
              ? new Node<>(answer, 0, result, null)
              : new Node<>(answer, questions[at], null, branch);
    }
    if (parent == null) {
      root = branch;
    } else if (branch != null) {
      parent.add(branch);
    }
    bytesLeft.addAndGet(-BYTES_PER_NODE * (questions.length - depth + 4L));
  }
}
