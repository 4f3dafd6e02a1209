package dev.lockstep.suite.internal.own.shape;

import static java.util.stream.Collectors.joining;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.refinement.internal.Definition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** How to make a user's lock, and have it as a {@link Lock} or a {@link ReadWriteLock}. */
public final class Shape {
  private static final String ADAPTER = Type.getInternalName(Adapted.class) + "Side";
  private static final Type BOTH = Type.getType(Adapted.Both.class);
  private static final Type LOCK = Type.getType(Lock.class);

  private final VmClass type;
  private final Making making;
  private final Map<String, byte[]> generated = new TreeMap<>();
  private final List<String> assumed = new ArrayList<>();
  private final List<String> notChecked = new ArrayList<>();

  /** For each side, code that makes a Lock of the user's object. None if that is one already. */
  private final List<Consumer<GeneratorAdapter>> sides = new ArrayList<>();

  private final boolean shared;
  private boolean numbered;

  /**
   * Takes the lock's class.
   *
   * @throws RefusedException with the flag that would help, if it cannot be made or called
   */
  public Shape(Classes classes, VmClass type, Making making) {
    this.type = type;
    this.making = making;
    if (!implementsInterface(classes, type) || !making.methods().isEmpty()) {
      adapt(classes);
    }
    shared =
        sides.isEmpty()
            ? type.isSubtypeOf(classes.of(Type.getType(ReadWriteLock.class)))
            : sides.size() > 1;
    if (making.maker() != null) {
      assumed.add("The lock is made by " + making.expression());
    } else if (!canBeMade(type)) {
      throw new RefusedException(
          "%s %s; say how to make one, as in --new '%s'"
              .formatted(
                  type.binaryName(),
                  isAbstract(type) ? "is abstract" : "has no constructor without arguments",
                  example(type)));
    }
  }

  private static boolean implementsInterface(Classes classes, VmClass type) {
    return Stream.of(Lock.class, ReadWriteLock.class)
        .anyMatch(each -> type.isSubtypeOf(classes.of(Type.getType(each))));
  }

  /** Whether Lockstep can tell how to call it. */
  public static boolean fits(Classes classes, VmClass type) {
    Sides found = new Sides(classes, type, Map.of());
    return implementsInterface(classes, type)
        || !found.find().isEmpty()
        || found.view(Role.READ_LOCK).isPresent();
  }

  private static boolean isAbstract(VmClass type) {
    return type.node == null || (type.node.access & Opcodes.ACC_ABSTRACT) != 0;
  }

  public static boolean canBeMade(VmClass type) {
    return !isAbstract(type) && type.declaredMethod("<init>()V") != null;
  }

  private static String example(VmClass type) {
    return type.declaredMethods().stream()
        .filter(method -> method.isConstructor && !isAbstract(type) && !method.isPrivate())
        .min(Comparator.comparing(method -> method.argumentSlots))
        .map(
            constructor ->
                Stream.of(Type.getArgumentTypes(constructor.descriptor))
                    .map(
                        each ->
                            each.getSort() == Type.INT
                                ? "tasks"
                                : each.getSort() == Type.BOOLEAN ? "true" : "...")
                    .collect(joining(", ", "new " + type.simpleName() + "(", ")")))
        .orElse(type.simpleName() + ".create()");
  }

  private void adapt(Classes classes) {
    if (making.methods().isEmpty()
        && type.isSubtypeOf(classes.of(Type.getType(StampedLock.class)))) {
      Stream.of("asWriteLock", "asReadLock")
          .forEach(name -> addView(type.method(name + "()" + LOCK)));
      assumed.add("The lock is called through asWriteLock() and asReadLock().");
      notChecked.add("optimistic reads, and the conversion of stamps");
      return;
    }
    Sides found = new Sides(classes, type, making.methods());
    if (found.view(Role.WRITE_LOCK).isPresent() && found.view(Role.READ_LOCK).isPresent()) {
      Stream.of(Role.WRITE_LOCK, Role.READ_LOCK)
          .forEach(role -> addView(classes, found, found.view(role).orElseThrow()));
      return;
    }
    List<Side> all = found.find();
    if (all.isEmpty()) {
      throw new RefusedException(
          type.binaryName()
              + " implements neither java.util.concurrent.locks.Lock nor ReadWriteLock, and Lockstep cannot tell which of its"
              + " methods lock and unlock; name them with --methods lock=NAME,unlock=NAME. Each takes nothing, the task's"
              + " number, or what the first has returned. For other calls, write a --workload");
    }
    all.forEach(side -> sides.add(adapter(type, side)));
    assumed.add(
        "The lock is called as "
            + all.stream().map(Side::words).collect(joining("; for reading, as "))
            + ".");
  }

  private void addView(VmMethod getter) {
    sides.add(code -> Adapters.call(code, getter));
  }

  /** The side that a getter returns may be of another shape too. */
  private void addView(Classes classes, Sides found, VmMethod getter) {
    VmClass view = classes.of(Type.getReturnType(getter.descriptor));
    if (view.isSubtypeOf(classes.of(LOCK))) {
      addView(getter);
      return;
    }
    Side side = found.sideOf(getter).orElseThrow();
    Consumer<GeneratorAdapter> get = code -> Adapters.call(code, getter);
    sides.add(get.andThen(adapter(view, side)));
    assumed.add("What " + getter.name + "() returns is called as " + side.words() + ".");
  }

  /** Returns code that wraps an object of this class, as the next side. */
  private Consumer<GeneratorAdapter> adapter(VmClass wrapped, Side side) {
    numbered |= side.takesNumber();
    Type adapter = Type.getObjectType(ADAPTER + sides.size());
    generated.put(
        adapter.getInternalName() + ".class",
        Adapters.write(adapter.getInternalName(), wrapped, side));
    return code -> {
      code.newInstance(adapter);
      code.dupX1();
      code.swap();
      code.invokeConstructor(adapter, Adapters.CONSTRUCTOR);
    };
  }

  /** Writes code that leaves the new lock on the stack. */
  public void make(GeneratorAdapter code) {
    String maker = making.maker();
    if (maker == null) {
      code.newInstance(type.type);
      code.dup();
      code.invokeConstructor(type.type, Method.getMethod("void <init>()"));
    } else {
      code.invokeStatic(
          Type.getObjectType(ClassFiles.internalName(maker)),
          Method.getMethod("Object " + Making.METHOD + "()"));
      code.checkCast(type.type);
    }
    if (sides.size() == 1) {
      sides.get(0).accept(code);
    } else if (sides.size() == 2) {
      int lock = code.newLocal(type.type);
      code.storeLocal(lock);
      code.newInstance(BOTH);
      code.dup();
      for (Consumer<GeneratorAdapter> side : sides) {
        code.loadLocal(lock);
        side.accept(code);
      }
      code.invokeConstructor(BOTH, new Method("<init>", Type.VOID_TYPE, new Type[] {LOCK, LOCK}));
    }
  }

  public VmClass type() {
    return type;
  }

  /** Returns the binary name of the class from which all of the user's code is reached. */
  public String root() {
    return Objects.requireNonNullElse(making.maker(), type.binaryName());
  }

  public boolean isShared() {
    return shared;
  }

  /**
   * Whether each task gives its number. Such a lock has one place for each task, and so takes for
   * granted that a holder does not lock again.
   */
  public boolean isNumbered() {
    return numbered;
  }

  /** Whether the object that {@link #make} leaves is the user's own. */
  public boolean isDirect() {
    return sides.isEmpty();
  }

  /** Adds its classes to a scenario, and has the result say how the lock was called. */
  public void applyTo(Definition scenario) {
    scenario.generated.putAll(generated);
    scenario.assumed.addAll(assumed);
    scenario.notChecked.addAll(notChecked);
  }
}
