package tlc2.module;

import java.util.concurrent.atomic.AtomicInteger;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.Value;

/** TLC puts this class in place of a module of the same name. */
public final class Tickets {
  private static final AtomicInteger DRAWN = new AtomicInteger();

  private Tickets() {}

  /** Returns 1, 2 and so on up to the limit, and then the limit. */
  public static Value Draw(IntValue limit) {
    return IntValue.gen(Math.min(DRAWN.incrementAndGet(), limit.val));
  }
}
