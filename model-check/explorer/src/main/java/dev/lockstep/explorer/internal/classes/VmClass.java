package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.RefusedException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** A class, interface, array type or primitive type, with the layout of its objects. */
public final class VmClass {
  /** What sets a class apart. */
  public enum Trait {
    INTERFACE,
    /** Its objects are handles, and its code never runs. */
    OPAQUE,
    /** Its objects die when the call that made them returns. */
    CALL_SCOPED,
    /** Its objects get numbers, by which views can name them. */
    NUMBERED,
    /**
     * One of the JDK's synchronizers or concurrent collections. They read plain fields in races, on
     * purpose, so those run as opaque.
     */
    RACY,
    /** A stand-in or part of the JDK: traces show its caller's line. */
    BACKGROUND
  }

  public final int id;
  public final Type type;

  /** The internal name, or a primitive's keyword. */
  public final String name;

  public final @Nullable VmClass parent;
  public final List<VmClass> interfaces;
  public final @Nullable VmClass component;

  /** The fields of an object in the order of their cells, which follow a header cell. */
  public final List<VmField> instanceFields = new ArrayList<>();

  /** Likewise for the object that holds the static fields. */
  public final List<VmField> staticFields = new ArrayList<>();

  /** The address of the static fields, or 0 until initialisation starts. */
  public int statics;

  /** The class file, with the stand-ins renamed. Arrays and primitive types have none. */
  public @Nullable ClassNode node;

  /** Whether it is {@link Trait#RACY}, which each access to a field asks. */
  public final boolean racesByDesign;

  /** Why its static initialiser did not get to its end, if so. */
  public @Nullable String refusal;

  String sourceFile = "";

  private @Nullable String binaryName;
  private final Set<Trait> traits;
  private final Set<VmClass> supertypes = new HashSet<>();
  private final Map<String, VmField> fields = new HashMap<>();
  private final Map<String, VmMethod> methods = new LinkedHashMap<>();
  private final Map<VmMethod, VmMethod> selected = new HashMap<>();

  VmClass(
      int id,
      Type type,
      @Nullable VmClass parent,
      List<VmClass> interfaces,
      @Nullable VmClass component,
      Set<Trait> traits) {
    this.id = id;
    this.type = type;
    this.name = type.getSort() >= Type.ARRAY ? type.getInternalName() : type.getClassName();
    this.parent = parent;
    this.interfaces = interfaces;
    this.component = component;
    this.traits = traits;
    racesByDesign = traits.contains(Trait.RACY);
    supertypes.add(this);
    if (parent != null) {
      instanceFields.addAll(parent.instanceFields);
      supertypes.addAll(parent.supertypes);
    }
    interfaces.forEach(each -> supertypes.addAll(each.supertypes));
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public String binaryName() {
    if (binaryName == null) {
      binaryName = type.getClassName();
    }
    return binaryName;
  }

  public String simpleName() {
    String binary = binaryName();
    return binary.substring(Math.max(binary.lastIndexOf('.'), binary.lastIndexOf('$')) + 1);
  }

  public boolean isSubtypeOf(VmClass other) {
    if (component != null && other.component != null) {
      return component.isSubtypeOf(other.component);
    }
    return supertypes.contains(other);
  }

  /** Resolves a field as the JVM does: here, then in the interfaces, then in the parent. */
  public @Nullable VmField findField(String fieldName) {
    VmField field = fields.get(fieldName);
    for (int i = 0; field == null && i < interfaces.size(); i++) {
      field = interfaces.get(i).findField(fieldName);
    }
    return field != null || parent == null ? field : parent.findField(fieldName);
  }

  public VmField field(String fieldName) {
    VmField field = findField(fieldName);
    if (field == null) {
      throw new RefusedException(binaryName() + " has no field " + fieldName);
    }
    return field;
  }

  public Collection<VmMethod> declaredMethods() {
    return methods.values();
  }

  public @Nullable VmMethod declaredMethod(String nameAndDescriptor) {
    return methods.get(nameAndDescriptor);
  }

  /** Resolves a method as the JVM does: up the parents, then among the interfaces. */
  public VmMethod method(String nameAndDescriptor) {
    for (VmClass type = this; type != null; type = type.parent) {
      VmMethod method = type.methods.get(nameAndDescriptor);
      if (method != null) {
        return method;
      }
    }
    return fromInterfaces(nameAndDescriptor);
  }

  /** Returns the method that a virtual call of {@code resolved} runs on this class's objects. */
  public VmMethod select(VmMethod resolved) {
    VmMethod method = selected.get(resolved);
    if (method == null) {
      method = resolved.isPrivate() ? resolved : lowestOverride(resolved);
      if (method == null) {
        method = fromInterfaces(resolved.signature);
      }
      selected.put(resolved, method);
    }
    return method;
  }

  private @Nullable VmMethod lowestOverride(VmMethod resolved) {
    VmMethod above = parent == null ? null : parent.lowestOverride(resolved);
    VmMethod own = methods.get(resolved.signature);
    boolean overrides =
        own != null && (own.overrides(resolved) || (above != null && own.overrides(above)));
    return overrides ? own : above;
  }

  private VmMethod fromInterfaces(String signature) {
    List<VmMethod> candidates =
        supertypes.stream()
            .filter(type -> type.is(Trait.INTERFACE))
            .map(type -> type.methods.get(signature))
            .filter(method -> method != null && !method.isPrivate() && !method.isStatic())
            .toList();
    return candidates.stream()
        .filter(m -> candidates.stream().noneMatch(o -> o != m && o.owner.isSubtypeOf(m.owner)))
        .min(Comparator.comparing(VmMethod::isAbstract).thenComparing(method -> method.id))
        .orElseThrow(
            () ->
                new RefusedException(
                    "the method "
                        + binaryName()
                        + "."
                        + signature.replaceFirst("\\(.*", "")
                        + parameters(signature)
                        + " is not modelled"));
  }

  private static String parameters(String signature) {
    return Stream.of(Type.getArgumentTypes(signature.substring(signature.indexOf('('))))
        .map(type -> type.getClassName().replaceFirst(".*[.$]", ""))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Returns the name of the class with which it shares private members, which may be itself. */
  public String nestHost() {
    return node != null && node.nestHostClass != null ? node.nestHostClass : name;
  }

  /** Whether it is the JDK's, or runs in the place of one of the JDK's. */
  public boolean isJdk() {
    return name.startsWith("java/") || name.startsWith("jdk/") || name.startsWith("sun/");
  }

  String packageName() {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  int nextSlot(boolean isStatic) {
    return 1 + (isStatic ? staticFields : instanceFields).size();
  }

  void layOut(VmField field) {
    (field.isStatic() ? staticFields : instanceFields).add(field);
    declare(field);
  }

  void declare(VmField field) {
    fields.put(field.name, field);
  }

  void declare(VmMethod method) {
    methods.put(method.signature, method);
  }
}
