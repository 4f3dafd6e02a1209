package dev.lockstep.audit.internal.mutate;

import dev.lockstep.project.internal.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;

/**
 * The class files of one jar or folder, by their internal names.
 *
 * @param root what the addresses of its files begin with
 */
public record Library(ClassLoader loader, String root) {
  /** Returns the one that has this class. */
  public static Library of(Class<?> type) {
    return of(type.getClassLoader(), Type.getInternalName(type));
  }

  static Library of(ClassLoader loader, String type) {
    String file = type + ".class";
    String address =
        Optional.ofNullable(loader.getResource(file))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "class " + type.replace('/', '.') + " is not on the class path"))
            .toString();
    // An address may spell the name's characters otherwise, but it has as many slashes.
    return new Library(loader, address.replaceFirst(file.replaceAll("[^/]+", "[^/]+") + "$", ""));
  }

  boolean has(String type) {
    URL address = loader.getResource(type + ".class");
    return address != null && address.toString().startsWith(root);
  }

  /** Returns a copy that the caller may change. It also finds classes that the library uses. */
  ClassNode read(String type) {
    try (InputStream in = loader.getResourceAsStream(type + ".class")) {
      ClassNode node = new ClassNode();
      new ClassReader(Objects.requireNonNull(in, type)).accept(node, 0);
      return node;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the classes that a class file names. */
  Set<String> mentionedBy(String type) {
    Set<String> names = new HashSet<>();
    Remapper listener =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            names.add(name);
            return name;
          }
        };
    read(type).accept(new ClassRemapper(new ClassNode(), listener));
    return names;
  }
}
