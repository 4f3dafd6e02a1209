package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import it.unimi.dsi.fastutil.objects.ObjectArraySet;
import java.util.AbstractMap;
import java.util.Set;
import java.util.function.IntFunction;

/** A function on the tasks. Views make very many, so it is an array, and quick to compare. */
public final class TaskFunction extends AbstractMap<ModelValue, Object> {
  final Object[] values;

  public TaskFunction(int tasks, IntFunction<Object> value) {
    values = new Object[tasks];
    for (int task = 0; task < tasks; task++) {
      values[task] = value.apply(task);
    }
  }

  @Override
  public int size() {
    return values.length;
  }

  /** Takes a task as the key. */
  @Override
  public Object put(ModelValue key, Object value) {
    for (int task = 0; task < values.length; task++) {
      if (ModelValue.task(task).equals(key)) {
        Object before = values[task];
        values[task] = value;
        return before;
      }
    }
    throw new SpecException(key + " is not one of the " + values.length + " tasks");
  }

  @Override
  public Set<Entry<ModelValue, Object>> entrySet() {
    Set<Entry<ModelValue, Object>> entries = new ObjectArraySet<>(values.length);
    for (int task = 0; task < values.length; task++) {
      entries.add(new SimpleImmutableEntry<>(ModelValue.task(task), values[task]));
    }
    return entries;
  }
}
