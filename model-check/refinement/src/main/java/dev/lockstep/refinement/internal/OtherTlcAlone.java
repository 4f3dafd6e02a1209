package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.refinement.internal.SpecTraces.Label;
import dev.lockstep.tla.internal.Configuration;
import dev.lockstep.tla.internal.Configuration.Section;
import dev.lockstep.tla.internal.Imports;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.TlcOutcome;
import dev.lockstep.tla.internal.other.OtherTlc;
import dev.lockstep.tla.internal.other.Transcript.Failure;
import dev.lockstep.tla.internal.other.ValueReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes findings of what the user's TLC says of a spec that Lockstep's own cannot run. */
final class OtherTlcAlone {
  private final Path jar;
  private final SizedSpec spec;
  private final Model model;
  private final Configuration config;
  private final Control control;
  private final long start = System.nanoTime();

  /** The latest run. */
  private OtherTlc tlc;

  private boolean hasLiveness;
  private long states;

  OtherTlcAlone(Path jar, SizedSpec spec, Control control) {
    this.jar = jar;
    this.spec = spec;
    this.control = control;
    model = spec.model();
    config = model.configuration();
    tlc = new OtherTlc(jar);
  }

  String name() {
    return ("TLC " + tlc.transcript().version()).strip() + " of " + jar.getFileName();
  }

  TlcOutcome search() {
    TlcOutcome outcome = limited(() -> tlc.check(model, control::look));
    states = outcome.states();
    return outcome;
  }

  private TlcOutcome limited(Supplier<TlcOutcome> run) {
    try {
      return run.get();
    } catch (LimitException e) {
      return new TlcOutcome.Unfinished(states, Objects.requireNonNull(e.getMessage()));
    } finally {
      hasLiveness |= tlc.transcript().hasLiveness();
    }
  }

  List<Finding> findings(TlcOutcome outcome) {
    if (outcome instanceof TlcOutcome.Unfinished unfinished) {
      return withTheRest(List.of(), control.stopReason().orElse(unfinished.reason()));
    }
    if (outcome instanceof TlcOutcome.Refuted refuted) {
      List<Finding> violated =
          refuted.behaviour().isEmpty() ? stateless() : retraced(refuted.behaviour());
      return withTheRest(
          violated,
          violated.isEmpty()
              ? control.stopReason().orElse("TLC's counterexample did not replay")
              : "TLC stopped at another violation");
    }
    if (states == 0 && !claims().contains(SpecCheck.ASSUMPTIONS)) {
      return withTheRest(List.of(), "the spec has no initial state");
    }
    if (new Imports(model)
        .files().values().stream().anyMatch(it -> it.text().contains("\"exit\""))) {
      return withTheRest(
          List.of(), "the spec may have ended the search with TLCSet(\"exit\", TRUE)");
    }
    return claims().stream()
        .map(
            claim ->
                claim.kind() == Kind.LIVENESS && !reductions().isEmpty()
                    ? inconclusive(claim, SpecCheck.notUnder(reductions()))
                    : Finding.holds(claim, bounds(), states, System.nanoTime() - start))
        .toList();
  }

  Finding replay(Trace trace) {
    List<Finding> found =
        trace.initialState().isEmpty()
            ? findings(search())
            : retraced(SpecCheck.behaviourOf(trace));
    return found.stream()
        .filter(finding -> finding.breaks() && finding.name().equals(trace.property()))
        .findFirst()
        .orElseGet(
            () ->
                inconclusive(
                    new Claim(trace.property(), Kind.SPEC, trace.words()),
                    control
                        .stopReason()
                        .orElse(
                            "the spec does not violate the property within the trace's states")));
  }

  /** A false assumption or postcondition, or an {@code Assert} that fails before any state. */
  private List<Finding> stateless() {
    return broken().stream()
        .map(
            claim ->
                violated(
                    claim,
                    new Trace(claim.name(), claim.words(), "", "", List.of(), -1, List.of(said()))))
        .toList();
  }

  /** Returns what TLC finds violated within these states alone. */
  private List<Finding> retraced(List<String> behaviour) {
    tlc = new OtherTlc(jar);
    if (!(limited(() -> tlc.retrace(model, behaviour, control::look))
            instanceof TlcOutcome.Refuted refuted)
        || refuted.behaviour().isEmpty()) {
      return List.of();
    }
    List<String> texts = new ArrayList<>(refuted.behaviour());
    List<Label> labels =
        new ArrayList<>(
            tlc.transcript().actions().stream().skip(1).map(OtherTlcAlone::label).toList());
    int loopStart = refuted.loopStart();
    if (loopStart >= 0 && loopStart < texts.size() - 1) {
      texts.add(texts.get(loopStart));
      labels.add(Label.UNKNOWN);
    }
    SpecTraces traces =
        new SpecTraces(
            spec.tasks(), texts.stream().map(ValueReader::state).toList(), labels, loopStart);
    model
        .alias()
        .ifPresent(
            name -> traces.note("The steps show the variables, and not the ALIAS " + name + "."));
    return broken().stream().map(claim -> violated(claim, traces.of(claim))).toList();
  }

  private static Label label(String action) {
    String arguments = action.replaceFirst("^[^(]*\\(?", "").replaceFirst("\\)$", "");
    return new Label(action, Stream.of(arguments.split(",", -1)).map(String::strip).toList());
  }

  private String said() {
    return tlc.transcript().error().replaceAll("\\s+", " ");
  }

  private List<Claim> broken() {
    Failure failure = tlc.transcript().failure().orElseThrow();
    List<Claim> named = claims().stream().filter(claim -> isNamed(claim.name())).toList();
    return switch (failure) {
      case ASSUMPTION -> List.of(SpecCheck.ASSUMPTIONS);
      case DEADLOCK -> List.of(SpecCheck.NO_DEADLOCK);
      case ASSERT -> List.of(new Claim(SpecCheck.NO_ERROR.name(), Kind.SPEC, said()));
      case PROPERTY, POSTCONDITION -> named.isEmpty() ? unnamed() : named;
    };
  }

  private boolean isNamed(String name) {
    return Pattern.compile(
            "(?i:invariant|property|properties|postcondition|,|and) "
                + Pattern.quote(name)
                + "[ ,]")
        .matcher(said())
        .find();
  }

  /** TLC does not always say which property it is. */
  private List<Claim> unnamed() {
    List<String> properties = config.names(Section.PROPERTY);
    return List.of(
        properties.size() == 1
            ? claim(properties.get(0))
            : new Claim("SomeProperty", Kind.SPEC, "TLC does not say which. " + said()));
  }

  private List<Claim> claims() {
    return SpecCheck.claims(
        config,
        Stream.of(Section.INVARIANT, Section.PROPERTY)
            .flatMap(section -> config.names(section).stream())
            .distinct()
            .map(this::claim)
            .toList());
  }

  /** TLC tells only whether any property is more than safety. */
  private Claim claim(String name) {
    return hasLiveness && config.names(Section.PROPERTY).contains(name)
        ? new Claim(name, Kind.LIVENESS, name, "that of the specification")
        : new Claim(name, Kind.SPEC, name);
  }

  private List<String> reductions() {
    return Stream.of(Section.SYMMETRY, Section.VIEW, Section.CONSTRAINT, Section.ACTION_CONSTRAINT)
        .filter(section -> !config.names(section).isEmpty())
        .map(Section::name)
        .toList();
  }

  private Bounds bounds() {
    return spec.bounds(reductions())
        .with(
            new Imports(model).composesActions()
                ? List.of(
                    "TLC's composition of actions is right, although TLC calls it incomplete.")
                : List.of(),
            List.of())
        .with(
            List.of(
                name()
                    + " is right, unmended and unconfirmed: Lockstep's own cannot run this spec."),
            config.checksDeadlock() ? List.of() : List.of("deadlock"));
  }

  private List<Finding> withTheRest(List<Finding> findings, String reason) {
    List<String> decided = findings.stream().map(Finding::name).toList();
    return Stream.concat(
            findings.stream(),
            claims().stream()
                .filter(claim -> !decided.contains(claim.name()))
                .map(claim -> inconclusive(claim, reason)))
        .toList();
  }

  private Finding violated(Claim claim, Trace trace) {
    return Finding.violated(claim, bounds(), states, System.nanoTime() - start, trace);
  }

  private Finding inconclusive(Claim claim, String reason) {
    return Finding.inconclusive(claim, bounds(), states, System.nanoTime() - start, reason);
  }
}
