package dev.lockstep.cli.internal;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Puts all that a program may rely on into lines. A later release has to have each of them. */
final class ApiLines {
  private ApiLines() {}

  /** Each line begins with the class's name. */
  static Set<String> of(Class<?> type) {
    Set<String> lines = new TreeSet<>();
    int modifiers = type.getModifiers();
    if (Modifier.isPublic(modifiers)) {
      lines.add(type.isInterface() ? "is a public interface" : "is a public class");
    }
    if (!Modifier.isFinal(modifiers) && !type.isSealed() && !type.isEnum()) {
      // One more abstract method would break every subclass.
      lines.add(
          "can be extended with "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    }
    supertypes(type)
        .filter(each -> !each.getName().contains(".internal.") && each != Object.class)
        .forEach(each -> lines.add("is a " + each.getName()));
    Stream.of(type.getConstructors()).forEach(each -> lines.add("new" + signature(each)));
    Stream.of(type.getMethods())
        .filter(each -> isOurs(each) && !each.isSynthetic())
        .forEach(
            each -> lines.add(declaration(each, each.getGenericReturnType()) + signature(each)));
    Stream.of(type.getFields())
        .filter(ApiLines::isOurs)
        .forEach(each -> lines.add(declaration(each, each.getGenericType()) + constant(each)));
    return new TreeSet<>(lines.stream().map(line -> type.getName() + " " + line).toList());
  }

  /** Returns the path and the type of each value, as in {@code .checks[].name string}. */
  static Stream<String> of(JsonNode json, String path) {
    if (json.isObject()) {
      return json.propertyStream().flatMap(each -> of(each.getValue(), path + "." + each.getKey()));
    }
    String line = path + " " + json.getNodeType().name().toLowerCase(Locale.ROOT);
    return Stream.concat(
        Stream.of(line), json.valueStream().flatMap(each -> of(each, path + "[]")));
  }

  private static boolean isOurs(Member member) {
    return member.getDeclaringClass().getName().startsWith("dev.lockstep.");
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .flatMap(each -> Stream.concat(Stream.of(each), supertypes(each)));
  }

  private static String declaration(Member member, Type type) {
    String scope = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    return scope + type.getTypeName() + " " + member.getName();
  }

  private static String signature(Executable code) {
    return "("
        + names(code.getGenericParameterTypes())
        + (code.isVarArgs() ? "...)" : ")")
        + (code.getExceptionTypes().length == 0
            ? ""
            : " throws " + names(code.getExceptionTypes()));
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(joining(", "));
  }

  /** The compiler copies a constant's value into the programs that use it. */
  private static String constant(Field field) {
    try {
      return Modifier.isStatic(field.getModifiers())
              && (field.getType().isPrimitive() || field.getType() == String.class)
          ? " = " + field.get(null)
          : "";
    } catch (IllegalAccessException e) {
      throw new LinkageError(field + " is not public", e);
    }
  }
}
