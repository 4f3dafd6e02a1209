package dev.lockstep.locks.internal.scheduler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TaskLocalTest {
  private final Task task = new Task(1, 0);
  private final TaskLocal<Object> first = new TaskLocal<>(owner -> new Object());
  private final TaskLocal<List<Object>> second = new TaskLocal<>(owner -> List.of(first.of(owner)));

  @Test
  void eachTaskMakesItsPartOnce() {
    assertThat(first.find(task)).isNull();

    assertThat(first.of(task)).isSameAs(first.of(task)).isNotSameAs(first.of(new Task(2, 0)));
  }

  @Test
  void aPartThatIsMadeWhileAnotherIsBeingMadeIsKept() {
    List<Object> outer = second.of(task);

    assertThat(outer).containsExactly(first.find(task)).isSameAs(second.find(task));
  }
}
