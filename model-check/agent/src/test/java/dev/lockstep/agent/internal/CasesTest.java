package dev.lockstep.agent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import samples.Case;
import samples.Cases;
import samples.JdkLocks;
import samples.MonitorUses;
import samples.OurLocks;

/** Each use of a lock gives just the reports that are due. */
class CasesTest {
  @TempDir Path scratch;

  private Stream<DynamicTest> cases(Class<?> type, String options) throws Exception {
    List<String> lines =
        Run.of(scratch, options, Cases.class, type.getName()).lines().lines().toList();
    return Cases.in(type).stream()
        .map(
            each ->
                DynamicTest.dynamicTest(
                    each.getName(),
                    () -> assertThat(lineOf(each, lines)).isEqualTo(expected(each))));
  }

  private static String lineOf(Method method, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(method.getName() + " "))
        .findFirst()
        .orElseThrow();
  }

  private static String expected(Method method) {
    return method.getName() + " " + List.of(method.getAnnotation(Case.class).value());
  }

  @TestFactory
  Stream<DynamicTest> theJdksLocks() throws Exception {
    return cases(JdkLocks.class, "");
  }

  @TestFactory
  Stream<DynamicTest> monitors() throws Exception {
    return cases(MonitorUses.class, "");
  }

  @TestFactory
  Stream<DynamicTest> monitorsOfMethodsThatStaySynchronized() throws Exception {
    return cases(MonitorUses.class, "keep-modifiers,stats");
  }

  @TestFactory
  Stream<DynamicTest> ourLocks() throws Exception {
    return cases(OurLocks.class, "stats");
  }
}
