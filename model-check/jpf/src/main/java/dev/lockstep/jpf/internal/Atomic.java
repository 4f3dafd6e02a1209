package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.vm.AtomicOperation;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.StepLog;

/** An access in any mode, lowered to plain reads and writes of JPF's heap within one transition. */
record Atomic(Step step, int object, VmField field, int slot, AtomicOperation operation) {
  /** Returns the access's result, if it has one. */
  long apply(long[] operands) {
    long before = step.world.objects.read(object, slot);
    switch (operation.kind()) {
      case GET -> step.accesses.load(object, field, slot, operation.mode());
      case SET -> {
        step.accesses.store(object, field, slot, operation.mode(), (int) operands[0]);
        step.world.objects.write(object, slot, field.narrow(operands[0]));
      }
      case COMPARE_AND_SET, WEAK_COMPARE_AND_SET, COMPARE_AND_EXCHANGE -> {
        boolean succeeded = compare(before == operands[0], operands[1]);
        return operation.returnsSuccess() ? (succeeded ? 1 : 0) : before;
      }
      default -> update(operation.change(field, operands[0]).applyAsLong(before));
    }
    return before;
  }

  private boolean compare(boolean equal, long value) {
    boolean spurious =
        operation.kind() == AtomicOperation.Kind.WEAK_COMPARE_AND_SET
            && !step.isSetUp()
            && step.choose(2) == 1;
    if (spurious && !equal) {
      // The other choice covers this failure.
      step.block();
    }
    boolean succeeds = equal && !spurious;
    if (succeeds) {
      update(value);
    } else {
      step.accesses.access(Event.Kind.READ, object, field, slot, operation.mode());
    }
    step.log.flag(succeeds ? StepLog.CAS_SUCCEEDED : StepLog.CAS_FAILED);
    return succeeds;
  }

  private void update(long value) {
    step.accesses.publish(field, (int) value);
    step.accesses.access(Event.Kind.UPDATE, object, field, slot, operation.mode());
    step.world.objects.write(object, slot, field.narrow(value));
  }
}
