package dev.lockstep.junit.internal;

import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.project.internal.Mentions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Trace;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;

/**
 * Turns the steps of a counterexample into the frames of a stack trace, which an IDE links. A step
 * names only a file, a line and a method, so the class is looked for among those that the checked
 * one leads to.
 */
final class TraceFrames {
  private static final Pattern SOURCE = Pattern.compile("(\\S+):(\\d+) (\\S+)");

  private final Class<?> start;
  private final ClassLoader loader;

  TraceFrames(Class<?> start) {
    this.start = start;
    loader = Objects.requireNonNullElse(start.getClassLoader(), ClassLoader.getSystemClassLoader());
  }

  /** Returns the frames of the user's code, with the last step on top. */
  List<StackTraceElement> of(Finding finding) {
    Trace trace = finding.trace();
    if (trace == null) {
      return List.of();
    }
    List<ClassNode> classes =
        new Mentions()
            .from(loader, List.of(start.getName())).stream()
                .filter(TraceFrames::isShown)
                .sorted()
                .flatMap(name -> read(name).stream())
                .toList();
    Deque<StackTraceElement> frames = new ArrayDeque<>();
    trace.steps().stream()
        .flatMap(step -> step.lines().stream().map(Trace.Line::source).distinct())
        .flatMap(source -> frameOf(source, classes).stream())
        .forEach(frames::push);
    return List.copyOf(frames);
  }

  /** Returns the frame of a test's first line. */
  StackTraceElement of(Method test) {
    Optional<ClassNode> type = read(Type.getInternalName(start));
    int line =
        type.stream().flatMap(each -> linesOf(each, test.getName()).boxed()).findFirst().orElse(-1);
    return new StackTraceElement(
        start.getName(), test.getName(), type.map(each -> each.sourceFile).orElse(null), line);
  }

  private static boolean isShown(String name) {
    return UserCode.isUsers(name) || name.startsWith("dev/lockstep/locks/");
  }

  private static Optional<StackTraceElement> frameOf(String source, List<ClassNode> classes) {
    Matcher parts = SOURCE.matcher(source);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int line = Integer.parseInt(parts.group(2));
    return classes.stream()
        .filter(
            type ->
                parts.group(1).equals(type.sourceFile)
                    && linesOf(type, parts.group(3)).anyMatch(each -> each == line))
        .findFirst()
        .map(
            type ->
                new StackTraceElement(
                    type.name.replace('/', '.'), parts.group(3), parts.group(1), line));
  }

  private static IntStream linesOf(ClassNode type, String method) {
    return type.methods.stream()
        .filter(each -> each.name.equals(method))
        .flatMap(each -> Stream.of(each.instructions.toArray()))
        .flatMapToInt(
            each ->
                each instanceof LineNumberNode number
                    ? IntStream.of(number.line)
                    : IntStream.empty());
  }

  private Optional<ClassNode> read(String name) {
    try (InputStream in = loader.getResourceAsStream(name + ".class")) {
      if (in == null) {
        return Optional.empty();
      }
      ClassNode node = new ClassNode();
      new ClassReader(in).accept(node, ClassReader.SKIP_FRAMES);
      return Optional.of(node);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
