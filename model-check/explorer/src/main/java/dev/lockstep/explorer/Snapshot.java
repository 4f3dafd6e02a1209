package dev.lockstep.explorer;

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

  /** Returns the static fields of a class that has been initialised. */
  HeapObject statics(Class<?> type);
}
