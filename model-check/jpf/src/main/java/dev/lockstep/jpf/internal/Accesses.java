package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Failure;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/** Turns what a step does to objects into events, and keeps track of their lives. */
final class Accesses {
  final DynamicAddresses dynamic;
  final Lifetimes lifetimes;

  /** What an initialiser that runs ahead of its time must leave alone. */
  IntSet older = IntSet.of();

  boolean touchedUnwatched;

  private final Step step;
  private final World world;

  /** Objects that this step made and has not stored anywhere. */
  private final IntSet unescaped = new IntOpenHashSet();

  Accesses(Step step, DynamicAddresses dynamic, Lifetimes lifetimes) {
    this.step = step;
    this.world = step.world;
    this.dynamic = dynamic;
    this.lifetimes = lifetimes;
  }

  void made(int object, VmClass type) {
    unescaped.add(object);
    dynamic.meet(object);
    lifetimes.begin(object, type, step.task);
  }

  void load(int object, VmField field, int slot, Mode mode) {
    if (field.unwatched) {
      touchUnwatched(object, field);
    } else if (field.isFinal()
        && mode == Mode.PLAIN
        && (step.isSetUp() || world.pinned.has(object))) {
      use(object, field, mode);
    } else {
      access(Event.Kind.READ, object, field, slot, mode);
    }
  }

  void store(int object, VmField field, int slot, Mode mode, int value) {
    publish(field, value);
    if (field.unwatched) {
      touchUnwatched(object, field);
    } else if (!(field.isFinal() && unescaped.contains(object))) {
      access(Event.Kind.WRITE, object, field, slot, mode);
    }
  }

  void publish(VmField field, int value) {
    if (field.isReference) {
      unescaped.remove(value);
    }
  }

  void access(Event.Kind kind, int object, VmField field, int slot, Mode mode) {
    requireYoung(object, field);
    if (!step.isSetUp()) {
      use(object, field, mode);
      step.log.add(new Event(kind, mode, dynamic.meet(object) + slot, field.id));
    }
  }

  private void touchUnwatched(int object, VmField field) {
    requireYoung(object, field);
    touchedUnwatched = true;
  }

  private void requireYoung(int object, VmField field) {
    if (older.contains(object)) {
      throw new RefusedException("a static initialiser shares " + field + " with other code");
    }
  }

  private void use(int object, VmField field, Mode mode) {
    if (step.isSetUp() || field.isStatic()) {
      return;
    }
    if (lifetimes.isDead(object)) {
      step.fail(
          Failure.Kind.USE_AFTER_RETURN, field + " is used after the end of its object's life");
    } else if (mode == Mode.PLAIN
        && !lifetimes.isMadeBy(object, step.task)
        && typeOf(object).is(VmClass.Trait.CALL_SCOPED)) {
      touchLifetime(Event.Kind.READ, object);
    }
  }

  /** Ends the lives of the objects that the task's current call has made. */
  void endCall() {
    lifetimes.madeBy(step.task).forEach(this::discard);
  }

  void discard(int object) {
    if (!typeOf(object).is(VmClass.Trait.CALL_SCOPED)) {
      throw new RefusedException(
          "a " + typeOf(object).binaryName() + " is discarded, but its class is not call-scoped");
    }
    touchLifetime(Event.Kind.WRITE, object);
    lifetimes.end(object, typeOf(object));
  }

  private void touchLifetime(Event.Kind kind, int object) {
    step.log.add(
        new Event(
            kind, Mode.PLAIN, dynamic.meet(object), typeOf(object).field(VmField.LIFETIME).id));
  }

  private VmClass typeOf(int object) {
    return world.objects.layout(object).type();
  }
}
