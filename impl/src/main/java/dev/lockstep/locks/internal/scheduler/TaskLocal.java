package dev.lockstep.locks.internal.scheduler;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives each task a part of some type, such as its node in a queue. A primitive declares its own
 * parts, so {@link Task} knows none of them.
 *
 * <p>A task's parts form a list, which only the task itself changes, and only at the end. So
 * another task can find a part without a race, once it has learnt that the part exists: it reads
 * only links that were written before that.
 *
 * @param <T> the type of the part
 */
public final class TaskLocal<T> {
  /** One entry of a task's list. */
  static final class Link {
    private final TaskLocal<?> key;
    private final Object part;

    /** Written once, by the task whose list this is. */
    private @Nullable Link next;

    private Link(TaskLocal<?> key, Object part) {
      this.key = key;
      this.part = part;
    }
  }

  private final Function<Task, T> maker;

  /** {@code maker} may ask for the task's other parts. */
  public TaskLocal(Function<Task, T> maker) {
    this.maker = maker;
  }

  /** Returns the task's part. Only the task itself may be the first to ask, which makes it. */
  public T of(Task task) {
    T part = find(task);
    return part != null ? part : add(task);
  }

  /** Returns the task's part, if it has made one. */
  @SuppressWarnings("unchecked") // Only add makes a link with this key.
  public @Nullable T find(Task task) {
    for (Link link = task.parts; link != null; link = link.next) {
      if (link.key == this) {
        return (T) link.part;
      }
    }
    return null;
  }

  private T add(Task task) {
    T part = maker.apply(task);
    Link link = new Link(this, part);
    Link last = task.parts;
    if (last == null) {
      task.parts = link;
      return part;
    }
    while (last.next != null) {
      last = last.next;
    }
    last.next = link;
    return part;
  }
}
