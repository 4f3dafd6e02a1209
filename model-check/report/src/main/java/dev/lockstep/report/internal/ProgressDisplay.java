package dev.lockstep.report.internal;

import dev.lockstep.refinement.internal.Control;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Shows progress: on a terminal as one line that is redrawn, elsewhere as a line now and then. */
public final class ProgressDisplay implements Control.Listener {
  private static final String ERASE_LINE = "\r\033[K";

  /** A line that wrapped could not be erased. */
  private static final int MAX_WIDTH = 79;

  private final Console console;
  private final long interval;
  private final long start = System.nanoTime();
  private long shownAt = start;
  private String primitive = "";
  private boolean fresh = true;
  private boolean drawn;

  ProgressDisplay(Console console) {
    this.console = console;
    interval = TimeUnit.MILLISECONDS.toNanos(console.terminal() ? 100 : 10_000);
  }

  synchronized void setPrimitive(String name) {
    primitive = name + " ";
  }

  @Override
  public synchronized void progress(String what, long states) {
    long now = System.nanoTime();
    if (!fresh && now - shownAt < interval) {
      return;
    }
    fresh = false;
    shownAt = now;
    String count = states == 0 ? "" : String.format(Locale.ROOT, ", %,d states", states);
    String line =
        "[" + TimeUnit.NANOSECONDS.toSeconds(now - start) + " s] " + primitive + what + count;
    if (console.terminal()) {
      console.err().print(ERASE_LINE + line.substring(0, Math.min(line.length(), MAX_WIDTH)));
      console.err().flush();
      drawn = true;
    } else {
      console.err().println(line);
    }
  }

  /** Makes room for other output. The next report of progress is shown at once. */
  synchronized void clear() {
    fresh = true;
    if (drawn) {
      console.err().print(ERASE_LINE);
      console.err().flush();
      drawn = false;
    }
  }
}
