package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.jpf.internal.link.Api;
import org.objectweb.asm.Type;

/** The top frame of a JPF thread, as it stands before an instruction. */
final class Frame {
  /** An exception to throw in the thread, in place of the instruction. */
  static final class Thrown extends RuntimeException {
    private static final long serialVersionUID = 1;

    Thrown(Class<? extends Throwable> type) {
      super(type.getName(), null, false, false);
    }
  }

  final Object thread;
  Object instruction = this;

  private final World world;
  private final Api api;

  Frame(World world, Object thread) {
    this.world = world;
    this.api = world.api;
    this.thread = thread;
  }

  static int nonNull(int reference) {
    if (reference == 0) {
      throw new Thrown(NullPointerException.class);
    }
    return reference;
  }

  int depth() {
    return api.getStackDepth(thread);
  }

  int peek(int depth) {
    return api.peek(api.getTopFrame(thread), depth);
  }

  int pop() {
    return api.pop(api.getModifiableTopFrame(thread));
  }

  int popNonNull() {
    return nonNull(pop());
  }

  String popText() {
    return world.objects.text(popNonNull());
  }

  /** Pops a call's arguments, and returns them in order. */
  long[] pop(Type[] types) {
    long[] values = new long[types.length];
    for (int i = types.length - 1; i >= 0; i--) {
      values[i] = types[i].getSize() == 2 ? api.popLong(api.getModifiableTopFrame(thread)) : pop();
    }
    return values;
  }

  void push(int value) {
    api.push(api.getModifiableTopFrame(thread), value);
  }

  void push(boolean value) {
    push(value ? 1 : 0);
  }

  void push(long value, Type type) {
    if (type.getSort() >= Type.ARRAY) {
      pushReference((int) value);
    } else if (type.getSize() == 2) {
      api.pushLong(api.getModifiableTopFrame(thread), value);
    } else if (type.getSize() == 1) {
      push((int) value);
    }
  }

  void pushReference(int reference) {
    api.pushRef(api.getModifiableTopFrame(thread), reference);
  }

  /** Goes on with the next instruction, without running this one. */
  void skip() {
    api.skipInstruction(thread, api.getNext(instruction));
  }

  /** Ends the transition. The instruction will be the first of the thread's next one. */
  void stop() {
    api.skipInstruction(thread, instruction);
    api.breakTransition(thread, "switch point");
  }

  void raise(Thrown thrown) {
    api.skipInstruction(
        thread, api.createAndThrowException(thread, String.valueOf(thrown.getMessage())));
  }

  /**
   * Returns whether there are initialisers to run. The instruction is then run again after them.
   */
  boolean startInitialisers(VmClass type) {
    boolean started = api.initializeClass(world.vm.classInfo(type), thread);
    if (started) {
      api.skipInstruction(thread, api.getPC(api.getTopFrame(thread)));
    }
    return started;
  }

  /** Makes an object of a class that has no initialiser, and runs no constructor. */
  int allocate(VmClass type) {
    Object info = world.objects.classInfo(type);
    api.initializeClass(info, thread);
    return api.getObjectRef(api.newObject(world.vm.heap, info, thread));
  }

  int intern(String text) {
    return api.getObjectRef(api.newInternString(world.vm.heap, text, thread));
  }

  int newString(String text) {
    return api.getObjectRef(api.newString(world.vm.heap, text, thread));
  }
}
