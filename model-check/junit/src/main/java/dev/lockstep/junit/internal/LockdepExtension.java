package dev.lockstep.junit.internal;

import dev.lockstep.agent.internal.Attachment;
import dev.lockstep.agent.internal.output.ReportKind;
import dev.lockstep.junit.ValidateLocks;
import dev.lockstep.locks.Lockdep;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Fails a test for the reports that came during it, and a class for those between its tests. */
public final class LockdepExtension
    implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback, AfterAllCallback {
  private static final ExtensionContext.Namespace OWN =
      ExtensionContext.Namespace.create(LockdepExtension.class);

  /** The numbers of the reports that have been judged. */
  private static final Set<Integer> JUDGED = ConcurrentHashMap.newKeySet();

  @Override
  public void beforeAll(ExtensionContext context) {
    beforeEach(context);
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    Attachment.ensure(System.getProperty("lockstep.agent", ""));
    context.getStore(OWN).put(context.getUniqueId(), Lockdep.reports().size());
    // Otherwise only the first test with some mistake would fail.
    Lockdep.reportAgain();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    judge(context, true);
  }

  @Override
  public void afterAll(ExtensionContext context) {
    judge(context, false);
  }

  private static void judge(ExtensionContext context, boolean isTest) {
    Integer first = context.getStore(OWN).get(context.getUniqueId(), Integer.class);
    if (first == null) {
      return; // It failed before it began.
    }
    List<ReportKind> allowed = allowed(context);
    List<String> reports = Lockdep.reports();
    List<String> faults = new ArrayList<>();
    for (int number = first; number < reports.size(); number++) {
      String report = reports.get(number);
      if ((JUDGED.add(number) || isTest)
          && allowed.stream().noneMatch(kind -> kind.isKindOf(report))) {
        faults.add(report);
      }
    }
    if (!faults.isEmpty()) {
      throw new AssertionError(String.join("\n", faults));
    }
    if (isTest && !Lockdep.isOn()) {
      throw new AssertionError("lockdep: the validator had stopped, and has not judged this test");
    }
  }

  private static List<ReportKind> allowed(ExtensionContext context) {
    return Stream.iterate(
            Optional.of(context),
            Optional::isPresent,
            each -> each.flatMap(ExtensionContext::getParent))
        .flatMap(
            each ->
                AnnotationSupport.findAnnotation(
                    each.flatMap(ExtensionContext::getElement), ValidateLocks.class)
                    .stream())
        .flatMap(each -> Stream.of(each.allow()))
        .flatMap(word -> ReportKind.named(word).stream())
        .toList();
  }
}
