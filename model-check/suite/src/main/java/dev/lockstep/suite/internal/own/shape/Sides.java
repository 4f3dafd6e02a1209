package dev.lockstep.suite.internal.own.shape;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.Condition;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** Finds the methods of a class that implements no interface of the JDK's, by their names. */
final class Sides {
  private final Classes classes;
  private final VmClass type;
  private final Map<Role, String> named;

  Sides(Classes classes, VmClass type, Map<Role, String> named) {
    this.classes = classes;
    this.type = type;
    this.named = named;
    named.forEach(
        (role, name) -> {
          if (Stream.concat(methodsOf(type), methodsOfTokens())
              .noneMatch(method -> method.name.equals(name))) {
            throw new RefusedException(
                type.binaryName() + " has no method " + name + ", which --methods names");
          }
        });
  }

  /** What a lock returns may have the method that unlocks. */
  private Stream<VmMethod> methodsOfTokens() {
    return Stream.of(Role.LOCK, Role.WRITE_LOCK, Role.READ_LOCK)
        .flatMap(this::candidates)
        .map(method -> Type.getReturnType(method.descriptor))
        .filter(result -> result.getSort() == Type.OBJECT)
        .flatMap(result -> methodsOf(classes.of(result)));
  }

  /**
   * Returns the one side of an exclusive lock, the write and the read side of a shared one, or
   * none.
   */
  List<Side> find() {
    Optional<Side> write = side(Role.WRITE_LOCK, Role.WRITE_UNLOCK, Role.TRY_WRITE);
    Optional<Side> read = side(Role.READ_LOCK, Role.READ_UNLOCK, Role.TRY_READ);
    Optional<Side> plain = side(Role.LOCK, Role.UNLOCK, Role.TRY);
    Optional<Side> exclusive = named.containsKey(Role.LOCK) ? plain : write.or(() -> plain);
    boolean wantsOne = named.containsKey(Role.LOCK) && !named.containsKey(Role.READ_LOCK);
    return exclusive.isEmpty()
        ? List.of()
        : Stream.concat(exclusive.stream(), read.filter(any -> !wantsOne).stream()).toList();
  }

  /** Returns the method that gives one side as a lock of its own, if there is one. */
  Optional<VmMethod> view(Role role) {
    return methodsOf(type)
        .filter(
            method ->
                method.name.equals(named.get(role))
                    || method.name.matches("(?i)(get)?" + role.word))
        .filter(method -> method.descriptor.startsWith("()L"))
        .filter(
            method ->
                !method.descriptor.endsWith(type.type.getDescriptor())
                    && sideOf(method).isPresent())
        .findFirst();
  }

  /** Returns how to call what a method returns, if that is a lock. */
  Optional<Side> sideOf(VmMethod getter) {
    return new Sides(classes, classes.of(Type.getReturnType(getter.descriptor)), Map.of())
        .side(Role.LOCK, Role.UNLOCK, Role.TRY);
  }

  private Optional<Side> side(Role taking, Role leaving, Role trying) {
    return candidates(taking)
        .filter(method -> takesAtMostTask(method) && !method.descriptor.endsWith(")Z"))
        .flatMap(lock -> withUnlock(lock, leaving).stream())
        .findFirst()
        .or(() -> withoutLock(taking, leaving))
        .map(
            side ->
                new Side(
                    side.lock(), side.unlock(), side.unlocksToken(), others(side, taking, trying)))
        .filter(
            side ->
                side.lock() != null
                    || side.others().keySet().stream()
                        .anyMatch(call -> call.startsWith("tryLock")));
  }

  /** A way to lock that Lockstep cannot call must not be left out in silence. */
  private Optional<Side> withoutLock(Role taking, Role leaving) {
    return candidates(leaving)
        .filter(
            unlock -> unlock.descriptor.startsWith("()") && candidates(taking).findAny().isEmpty())
        .findFirst()
        .map(unlock -> new Side(null, unlock, false, Map.of()));
  }

  private Optional<Side> withUnlock(VmMethod lock, Role leaving) {
    Type result = Type.getReturnType(lock.descriptor);
    Optional<Side> own =
        Stream.concat(candidates(leaving), candidates(Role.UNLOCK))
            .filter(
                method ->
                    takesAtMostTask(method) || method.descriptor.startsWith("(" + result + ")"))
            .findFirst()
            .map(unlock -> new Side(lock, unlock, false, Map.of()));
    return own.isPresent() || result.getSort() != Type.OBJECT
        ? own
        : methodsOf(classes.of(result))
            .filter(
                method ->
                    method.name.equals(named.getOrDefault(leaving, "close"))
                        || Role.UNLOCK.names.matcher(method.name).matches())
            .filter(method -> method.descriptor.startsWith("()"))
            .findFirst()
            .map(unlock -> new Side(lock, unlock, true, Map.of()));
  }

  /** With a token, only the plain way to lock is called. */
  private Map<String, VmMethod> others(Side side, Role taking, Role trying) {
    Map<String, VmMethod> others = new TreeMap<>();
    if (side.token().getSort() != Type.VOID) {
      return others;
    }
    BiConsumer<String, Stream<VmMethod>> add =
        (signature, found) -> found.findFirst().ifPresent(method -> others.put(signature, method));
    add.accept(
        "tryLock()Z",
        candidates(trying)
            .filter(
                it ->
                    it.descriptor.equals("()Z")
                        || (it.descriptor.equals("(I)Z") && side.takesNumber())));
    add.accept(
        "tryLock" + Side.TIMED + "Z",
        candidates(trying).filter(it -> it.descriptor.equals(Side.TIMED + "Z")));
    if (taking == Role.LOCK) {
      add.accept(
          "lockInterruptibly()V",
          candidates(Role.INTERRUPTIBLE).filter(it -> it.descriptor.equals("()V")));
      String condition = "newCondition()" + Type.getDescriptor(Condition.class);
      add.accept(condition, methodsOf(type).filter(it -> it.signature.equals(condition)));
    }
    return others;
  }

  private static boolean takesAtMostTask(VmMethod method) {
    return method.descriptor.startsWith("()") || method.descriptor.startsWith("(I)");
  }

  /** The role's own word comes first, and then the method with the fewest parameters. */
  private Stream<VmMethod> candidates(Role role) {
    String name = named.get(role);
    return methodsOf(type)
        .filter(
            method ->
                name != null
                    ? method.name.equals(name)
                    : role.names.matcher(method.name).matches() && !method.isPrivate())
        .sorted(
            Comparator.<VmMethod, Boolean>comparing(method -> !method.name.equals(role.word))
                .thenComparing(method -> method.argumentSlots));
  }

  private static Stream<VmMethod> methodsOf(VmClass type) {
    return Stream.concat(
        type.declaredMethods().stream()
            .filter(method -> !method.isStatic() && !method.isConstructor),
        Stream.concat(Stream.ofNullable(type.parent), type.interfaces.stream())
            .filter(above -> !above.name.startsWith("java/util/concurrent/locks/Abstract"))
            .flatMap(Sides::methodsOf));
  }
}
