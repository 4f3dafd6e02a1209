package dev.lockstep.tla.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TlcCountTest {
  @Test
  void theLastCountStandsThoughAnEarlierOneWasHigher() {
    TlcProcess process = new TlcProcess(true);

    assertThat(process.hear(TlcProcess.TAG + "states 6")).isNull();
    assertThat(process.hear(TlcProcess.TAG + "states 4")).isNull();

    assertThat(process.hear(TlcProcess.TAG + "passed")).isEqualTo(new TlcOutcome.Passed(4));
  }
}
