package dev.lockstep.explorer;

import java.util.List;

/** The heap of one state, and each task's phase. It is valid during the call that receives it. */
public interface Snapshot {
  /** Returns the number of tasks. */
  int tasks();

  /** Returns what the task last gave to {@link Steps#enter}. */
  String phase(int task);

  /** Returns the {@link Workload}. */
  HeapObject workload();

  /** Returns the task's {@link Thread}. */
  HeapObject thread(int task);

  /** Returns the objects of this class that tasks have made, that are reachable, and not dead. */
  List<HeapObject> instances(Class<?> type);

  /** Returns the static fields of a class that has been initialised. */
  HeapObject statics(Class<?> type);
}
