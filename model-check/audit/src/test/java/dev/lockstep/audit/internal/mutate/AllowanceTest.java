package dev.lockstep.audit.internal.mutate;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.explorer.internal.LimitException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AllowanceTest {
  private final List<String> shown = new ArrayList<>();
  private Allowance.Time now = new Allowance.Time(ofSeconds(0), ofSeconds(0));
  private final Allowance allowance = new Allowance((what, states) -> shown.add(what), () -> now);

  private String search(String name, int elapsed, int processor) {
    return allowance.within(
        ofSeconds(10),
        () -> {
          now =
              new Allowance.Time(
                  now.elapsed().plusSeconds(elapsed), now.processor().plusSeconds(processor));
          allowance.progress(name, 0);
          return name;
        });
  }

  @Test
  void itEndsOneSearchAndOnlyWhenBothClocksSaySo() {
    search("busy machine", 100, 9);
    search("many processors", 9, 100);
    assertThat(allowance.isSpent()).isFalse();

    assertThatThrownBy(() -> search("endless", 11, 11)).isInstanceOf(LimitException.class);
    assertThat(allowance.isSpent()).isTrue();

    allowance.progress("no mutation", 0);
    search("next", 1, 1);
    assertThat(allowance.isSpent()).isFalse();
    assertThat(shown).containsExactly("busy machine", "many processors", "no mutation", "next");
  }
}
