package dev.lockstep.project.internal;

import static java.util.Objects.requireNonNull;

import dev.lockstep.refinement.Primitive;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** Reads a project's service file, and makes the primitives that it names. */
final class Services {
  static final String FILE = "META-INF/services/" + Primitive.class.getName();

  private Services() {}

  /** Takes the file's lines, in the form that {@link ServiceLoader} describes. */
  static List<String> names(Stream<String> lines) {
    List<String> names =
        lines
            .map(line -> line.replaceFirst("#.*", "").replaceAll("^\\h+|\\h+$", ""))
            .filter(line -> !line.isEmpty())
            .distinct()
            .toList();
    for (String name : names) {
      if (!SourceVersion.isName(name)) {
        throw new BadInputException(
            FILE + " has the line '" + name + "', which is not the name of a class");
      }
    }
    return names;
  }

  static Primitive make(String name, ClassLoader loader) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      if (!Primitive.class.isAssignableFrom(type)) {
        throw new BadInputException(
            FILE + " names " + name + ", which does not implement Primitive");
      }
      return make(type.asSubclass(Primitive.class));
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          FILE + " names " + name + ", which is not a class of the project");
    } catch (LinkageError e) {
      throw UserFaults.of("loading " + name, e);
    }
  }

  static Primitive make(Class<? extends Primitive> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (InvocationTargetException e) {
      throw UserFaults.of("the constructor of " + type.getName(), requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException e) {
      throw new BadInputException(
          type.getName()
              + " has to be a public class, with a public constructor without arguments");
    }
  }
}
