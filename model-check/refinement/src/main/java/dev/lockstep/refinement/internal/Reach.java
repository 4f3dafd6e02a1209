package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.Coverage;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.refinement.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Adds up, over scenarios, which spec actions and which branches of the Java have been reached. */
public final class Reach {
  /** The subject of its findings. */
  static final String SUBJECT = "all scenarios";

  // The names of its findings.
  public static final String ACTIONS = "EveryActionReached";
  public static final String BRANCHES = "EveryBranchReached";

  private static final int MAX_LISTED = 8;

  private final List<String> classes = new ArrayList<>();
  private final Map<String, Boolean> actions = new LinkedHashMap<>();
  private final Map<Coverage.Point, Boolean> points = new LinkedHashMap<>();
  private final Set<Coverage.Point> handlers = new HashSet<>();
  private final Set<String> standIns = new TreeSet<>();
  private final Set<String> constantsUsed = new HashSet<>();
  private String engine = Engine.EMBEDDED.name();
  private long states;
  private boolean allDecided = true;

  /** Takes the classes that make up the algorithm. */
  public Reach(List<Class<?>> classes) {
    classes.forEach(type -> this.classes.add(type.getName()));
  }

  /** Returns what an excuse calls the exception handlers of a method. */
  public static String handlersOf(String method) {
    return "the handlers of " + method;
  }

  /** Takes their binary names. */
  public static Reach of(List<String> classes) {
    Reach reach = new Reach(List.of());
    reach.classes.addAll(classes);
    return reach;
  }

  void add(Classes loaded, Map<String, Boolean> actionsUsed) {
    actionsUsed.forEach((action, used) -> actions.merge(action, used, Boolean::logicalOr));
    for (String type : classes) {
      VmClass running = loaded.named(ClassFiles.internalName(type));
      constantsUsed.addAll(Coverage.constantsUsed(running));
      Coverage.ofHandlers(running).forEach(handlers::add);
      Coverage.of(running).forEach((point, run) -> points.merge(point, run, Boolean::logicalOr));
    }
  }

  /** Whether a scenario that was explored in full has run this instruction. */
  boolean hasRun(VmMethod method, int pc) {
    return points.getOrDefault(Coverage.Point.of(method, pc, "line"), false);
  }

  void count(List<Finding> findings) {
    engine = findings.get(0).bounds().engine();
    states += findings.get(0).states();
    standIns.addAll(findings.get(0).bounds().standIns());
    allDecided &=
        findings.stream()
            .allMatch(f -> f.outcome() == Outcome.HOLDS || f.claim().kind() == Kind.WITNESS);
  }

  /**
   * Returns a finding on the actions, one on the branches, and one on each constant of {@code
   * cases}.
   *
   * @param excused the actions, and the methods as in {@code Lock.toString}, that need not be
   *     reached in full, each with its reason; one that is reached in full after all is reported
   */
  public List<Finding> findings(
      int tasks, Map<String, String> excused, List<Class<? extends Enum<?>>> cases) {
    Bounds bounds =
        Bounds.of(SUBJECT, engine, tasks, List.copyOf(standIns), List.of())
            .with(
                List.of(),
                excused.isEmpty()
                    ? List.of()
                    : List.of(
                        "the parts that coverage excuses, in "
                            + Scope.atMost(
                                MAX_LISTED, List.copyOf(new TreeSet<>(excused.keySet())), ", ")));
    Map<String, List<String>> missedActions = new LinkedHashMap<>();
    actions.forEach(
        (action, used) -> missedActions.put(action, used ? List.of() : List.of(action)));
    Map<String, List<String>> missedCode = new LinkedHashMap<>();
    points.forEach(
        (point, run) -> {
          String handler = handlersOf(point.method());
          boolean apart = handlers.contains(point) && excused.containsKey(handler);
          List<String> missed =
              missedCode.computeIfAbsent(
                  apart ? handler : point.method(), unused -> new ArrayList<>());
          String gap = "the " + point.what() + " at " + point.position();
          if (!run && !missed.contains(gap)) {
            missed.add(gap);
          }
        });
    List<Finding> findings = new ArrayList<>();
    findings.add(
        judge(
            ACTIONS,
            "The scenarios reach every action of the algorithm spec",
            missedActions,
            excused,
            bounds));
    findings.add(
        judge(
            BRANCHES,
            "The scenarios reach every line and branch of the algorithm's Java",
            missedCode,
            excused,
            bounds));
    cases.stream()
        .flatMap(type -> Arrays.stream(type.getEnumConstants()))
        .forEach(each -> findings.add(judge(each, bounds)));
    return findings;
  }

  private Finding judge(Enum<?> constant, Bounds bounds) {
    Class<?> type = constant.getDeclaringClass();
    String name = type.getSimpleName() + "." + constant.name();
    boolean used =
        constantsUsed.contains(ClassFiles.internalName(type.getName()) + "." + constant.name());
    return judge(
        name,
        "The algorithm's Java comes to the result " + name,
        Map.of(name, used ? List.of() : List.of(name)),
        Map.of(),
        bounds);
  }

  private Finding judge(
      String name,
      String words,
      Map<String, List<String>> missed,
      Map<String, String> excused,
      Bounds bounds) {
    List<String> exceptions = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    missed.forEach(
        (part, gaps) -> {
          if (!excused.containsKey(part)) {
            problems.addAll(gaps);
          } else if (gaps.isEmpty()) {
            problems.add("any need to excuse " + part);
          } else {
            exceptions.add(part + " (" + excused.get(part) + ")");
          }
        });
    Claim claim =
        new Claim(
            name,
            Kind.WITNESS,
            words
                + (exceptions.isEmpty() ? "" : ", but for " + String.join("; ", exceptions))
                + ".");
    if (!allDecided || missed.isEmpty()) {
      return Finding.inconclusive(
          claim, bounds, states, 0, "not all scenarios were explored and held");
    }
    String more =
        problems.size() > MAX_LISTED ? ", and " + (problems.size() - MAX_LISTED) + " more" : "";
    return problems.isEmpty()
        ? Finding.holds(claim, bounds, states, 0)
        : Finding.inconclusive(
            claim,
            bounds,
            states,
            0,
            "never reached: "
                + problems.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                + more);
  }
}
