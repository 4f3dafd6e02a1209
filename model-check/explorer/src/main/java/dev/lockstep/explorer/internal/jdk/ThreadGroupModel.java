package dev.lockstep.explorer.internal.jdk;

/** Stands in for {@link ThreadGroup}. All threads are in one, and no other can be made. */
public final class ThreadGroupModel {
  static final ThreadGroupModel MAIN = new ThreadGroupModel();

  private ThreadGroupModel() {}

  public String getName() {
    return "main";
  }

  public int getMaxPriority() {
    return Thread.MAX_PRIORITY;
  }
}
