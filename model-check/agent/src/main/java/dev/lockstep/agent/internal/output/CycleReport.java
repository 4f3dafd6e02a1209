package dev.lockstep.agent.internal.output;

import dev.lockstep.locks.internal.lockdep.Dependency;
import dev.lockstep.locks.internal.lockdep.LockClass;
import dev.lockstep.locks.internal.lockdep.Mode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Words a strong cycle: each dependency with its stack, and an interleaving that would hang.
 *
 * @param edges the new one first
 */
public record CycleReport(List<Dependency> edges, Set<LockClass> interrupts) {
  public Report report() {
    ReportKind kind =
        edges.size() == 1
            ? ReportKind.SAME_CLASS
            : edges.stream().anyMatch(edge -> interrupts.contains(edge.to))
                ? ReportKind.INTERRUPT
                : ReportKind.CYCLE;
    String ring =
        edges.stream().map(edge -> edge.from.name + " -> ").collect(Collectors.joining())
            + edges.get(0).from.name;
    return new Report(
        kind,
        ring,
        () ->
            stacks() + "This would hang:\n" + (edges.size() == 1 ? ofOneClass() : interleaving()));
  }

  private static String held(LockClass type, Mode mode) {
    return type.name + (mode == Mode.WRITE ? "" : " to read");
  }

  private String stacks() {
    StringBuilder text = new StringBuilder();
    for (Dependency edge : edges) {
      Trace trace = (Trace) edge.trace;
      String deed =
          interrupts.contains(edge.to)
              ? "holds " + held(edge.from, edge.held) + " with " + edge.to.name + " enabled"
              : "takes "
                  + held(edge.to, edge.wanted)
                  + (interrupts.contains(edge.from)
                      ? " in a handler of " + edge.from.name
                      : " while it holds " + held(edge.from, edge.held));
      text.append(text.length() == 0 ? "Now" : "Earlier")
          .append(", thread \"")
          .append(trace.thread())
          .append("\" ")
          .append(deed)
          .append(":\n")
          .append(trace.lines());
    }
    return text.toString();
  }

  private String ofOneClass() {
    Dependency edge = edges.get(0);
    String holds = held(edge.from, edge.held);
    String wants = edge.wanted == Mode.WRITE ? "" : " to read";
    return "  t1 takes one "
        + holds
        + "\n  t2 takes another "
        + holds
        + "\n"
        + (edge.held != Mode.WRITE && edge.wanted != Mode.WRITE
            ? "  t3 and t4 wait to write them\n"
            : "")
        + "  t1 waits for t2's"
        + wants
        + "\n  t2 waits for t1's"
        + wants
        + "\n"
        + "If such locks are always taken in one order, say so with Lockdep.nested.\n";
  }

  private String interleaving() {
    List<Dependency> ring = new ArrayList<>(edges);
    while (interrupts.contains(ring.get(0).from)) {
      Collections.rotate(ring, 1);
    }
    StringBuilder takes = new StringBuilder();
    StringBuilder waits = new StringBuilder();
    int thread = 0;
    for (Dependency edge : ring) {
      // A handler runs in the thread that it has interrupted.
      boolean inHandler = interrupts.contains(edge.from);
      if (!inHandler) {
        thread++;
        takes.append("  t" + thread + " takes " + held(edge.from, edge.held) + "\n");
      }
      waits.append("  t" + thread + (inHandler ? "'s handler" : ""));
      waits
          .append(
              interrupts.contains(edge.to)
                  ? " is interrupted by " + edge.to.name
                  : " waits for " + held(edge.to, edge.wanted))
          .append('\n');
    }
    for (int i = 0; i < ring.size(); i++) {
      if (ring.get(i).wanted != Mode.WRITE && ring.get((i + 1) % ring.size()).held != Mode.WRITE) {
        thread++;
        takes.append(
            "  t"
                + thread
                + " waits to write "
                + ring.get(i).to.name
                + ", and new readers queue behind it\n");
      }
    }
    return takes.append(waits).toString();
  }
}
