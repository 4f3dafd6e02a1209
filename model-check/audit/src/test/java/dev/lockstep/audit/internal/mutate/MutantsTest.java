package dev.lockstep.audit.internal.mutate;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.locks.Mutex;
import dev.lockstep.project.internal.Project;
import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;

/** The library's mutants, with no search. */
class MutantsTest {
  private static final List<Target> TARGETS =
      Primitives.all().stream()
          .map(each -> Targets.of(each, Primitives.all(), (primitive, memory) -> 3))
          .toList();
  private static final List<Mutant> ALL =
      Sample.draw(TARGETS, List.of(), Integer.MAX_VALUE, 0).drawn();
  private static final Library LIBRARY = Library.of(Mutex.class);

  /** Has the JVM verify a class file among a fresh copy of the library. None of it runs. */
  private static void verify(String type, byte[] classFile) throws ClassNotFoundException {
    ClassLoader loader =
        new ClassLoader(ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            String internal = name.replace('.', '/');
            try (InputStream in = LIBRARY.loader().getResourceAsStream(internal + ".class")) {
              byte[] bytes = internal.equals(type) ? classFile : in.readAllBytes();
              return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
              throw new ClassNotFoundException(name, e);
            }
          }
        };
    // Reflection links the class.
    assertThat(loader.loadClass(type.replace('/', '.')).getDeclaredMethods()).isNotNull();
  }

  private static byte[] bytesOf(ClassNode node) {
    ClassWriter writer = new ClassWriter(0);
    node.accept(writer);
    return writer.toByteArray();
  }

  private static Target target(String name) {
    return TARGETS.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
  }

  @Test
  void eachIsValidBytecodeAndDiffersFromTheOriginal() {
    for (Mutant mutant : ALL) {
      String type = mutant.site().type();
      byte[] classFile = new Mutator(LIBRARY).classFileOf(mutant);

      assertThat(classFile).as(mutant.name()).isNotEqualTo(bytesOf(LIBRARY.read(type)));
      assertThatCode(() -> verify(type, classFile)).as(mutant.name()).doesNotThrowAnyException();
    }
  }

  @Test
  void thatVerificationRefusesInvalidBytecode() {
    ClassNode node = LIBRARY.read(Type.getInternalName(Mutex.class));
    node.methods.get(1).instructions.insert(new InsnNode(Opcodes.POP));

    assertThatThrownBy(() -> verify(node.name, bytesOf(node))).isInstanceOf(VerifyError.class);
  }

  @Test
  void eachHasItsOwnNameAndALineAndEachOperatorIsUsed() {
    assertThat(ALL).map(Mutant::name).doesNotHaveDuplicates();
    assertThat(ALL).allMatch(mutant -> mutant.line() > 0);
    assertThat(ALL).map(Mutant::operator).contains(Operator.values());
  }

  @Test
  void aPrimitiveHasItsWrappersAndTheSharedCodeThatItCalls() {
    assertThat(target("mutex").mutants())
        .map(mutant -> mutant.site().shortName())
        .contains("Mutex.lockInterruptibly", "Scheduler.sleep", "Permit.give")
        .doesNotContain("QSpinLock.lock", "Scheduler.wakeBatch", "OwnerWord.describe");
    assertThat(target("mutex").notMutated()).contains("Spinning.java");
    assertThat(target("rwsem").mutants())
        .map(mutant -> mutant.site().shortName())
        .contains("RwSemaphore$SleepingLock.tryLock", "RwSemaphore$ReadLock.steal", "Holds.add");
    assertThat(target("rt_mutex").mutants()).map(Mutant::file).contains("ThreadPriority.java");
  }

  @Test
  void theSeedDecidesTheSampleAndALargerOneHasTheSmaller() {
    List<Mutant> sample = Sample.draw(TARGETS, List.of(), 20, 7).drawn();

    assertThat(sample)
        .hasSize(20)
        .isEqualTo(Sample.draw(TARGETS, List.of(), 20, 7).drawn())
        .isNotEqualTo(Sample.draw(TARGETS, List.of(), 20, 8).drawn())
        .isSubsetOf(Sample.draw(TARGETS, List.of(), 40, 7).drawn());
  }

  @Test
  void allHaveTheSameChance() {
    Target osq = target("osq");
    int size = osq.mutants().size() / 4;
    Map<Mutant, Long> draws =
        LongStream.range(0, 800)
            .boxed()
            .flatMap(seed -> Sample.draw(List.of(osq), List.of(), size, seed).drawn().stream())
            .collect(groupingBy(mutant -> mutant, counting()));

    assertThat(draws).containsOnlyKeys(osq.mutants());
    // The mean is just under 200, and the standard deviation 12.
    assertThat(Collections.min(draws.values())).isGreaterThan(135);
    assertThat(Collections.max(draws.values())).isLessThan(255);
  }

  @Test
  void noRecordOfAHarmlessMutantIsStale() {
    assertThat(Harmless.recordedIn(Project.builtIn()).reasons().keySet())
        .isNotEmpty()
        .isSubsetOf(ALL.stream().map(Mutant::name).toList());
  }

  @Test
  void aRecordNeedsOneReason() {
    assertThatThrownBy(() -> Harmless.parse(List.of("Why", "", "  A.b: flip the test")))
        .hasMessageContaining("A.b");
    assertThatThrownBy(() -> Harmless.parse(List.of("Why", "  A.b: x", "Because", "  A.b: x")))
        .hasMessageContaining("A.b");
  }
}
