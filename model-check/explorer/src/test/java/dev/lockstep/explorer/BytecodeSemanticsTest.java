package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The explorer and the JVM give the same results. */
class BytecodeSemanticsTest {
  @Provide
  Arbitrary<Long> numbers() {
    return Arbitraries.oneOf(Arbitraries.longs(), Arbitraries.randomValue(Random::nextLong));
  }

  @Property(tries = 1500, seed = "1")
  void onGeneratedCode(
      @ForAll("numbers") long seed, @ForAll("numbers") long first, @ForAll("numbers") long second)
      throws ReflectiveOperationException {
    byte[] code = RandomCode.generate(seed);
    Explored explored =
        Explored.of(RandomCode.Caller.class, 1, Map.of(RandomCode.NAME, code), first, second);
    assertThat(explored.outcomes("result"))
        .containsExactly(List.of(RandomCode.runOnJvm(code, first, second)));
  }

  @Property(tries = 1500, seed = "2")
  void onCompiledJava(
      @ForAll @IntRange(max = Samples.COUNT - 1) int sample,
      @ForAll("numbers") long first,
      @ForAll("numbers") long second) {
    Explored explored = Explored.of(Samples.class, 1, sample, first, second);
    assertThat(explored.failures()).isEmpty();
    assertThat(explored.outcomes("result"))
        .containsExactly(List.of(Samples.call(sample, first, second)));
  }
}
