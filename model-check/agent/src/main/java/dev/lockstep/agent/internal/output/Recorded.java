package dev.lockstep.agent.internal.output;

import java.util.List;
import java.util.function.Supplier;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.FlightRecorderListener;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Period;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;

/** The events' classes. Only this class names {@code jdk.jfr}, which a runtime may lack. */
@SuppressWarnings("UnusedVariable") // The recorder reads the fields.
final class Recorded {
  @Name("dev.lockstep.LockStatistics")
  @Label("Lock Statistics")
  @Description("The figures so far of the writers or the readers of a class of locks")
  @Category("Lockstep")
  @Period("endChunk")
  @StackTrace(false)
  static final class LockStatisticsEvent extends Event {
    String lockClass = "";
    boolean readers;
    long acquisitions;
    long contentions;
    @Timespan long waitLeast;
    @Timespan long waitMost;
    @Timespan long waitTotal;
    @Timespan long waitMean;
    @Timespan long holdLeast;
    @Timespan long holdMost;
    @Timespan long holdTotal;
    @Timespan long holdMean;
    String mostContendedPlace = "";
  }

  @Name("dev.lockstep.LockContention")
  @Label("Lock Contention")
  @Description("An acquisition that had to wait")
  @Category("Lockstep")
  static final class LockContentionEvent extends Event {
    String lockClass = "";
    boolean reader;
    @Timespan long waited;
  }

  @Name("dev.lockstep.LockdepReport")
  @Label("Lockdep Report")
  @Description("A finding of the lock validator")
  @Category("Lockstep")
  static final class LockdepReportEvent extends Event {
    String kind = "";
    String text = "";
  }

  private Recorded() {}

  /** Registers the events if a recorder is ever started, and then runs {@code ready}. */
  static void whenRecording(Supplier<List<Figures>> figures, Runnable ready) {
    FlightRecorder.addListener(
        new FlightRecorderListener() {
          @Override
          public void recorderInitialized(FlightRecorder recorder) {
            FlightRecorder.register(LockContentionEvent.class);
            FlightRecorder.register(LockdepReportEvent.class);
            FlightRecorder.addPeriodicEvent(
                LockStatisticsEvent.class, () -> figures.get().forEach(Recorded::commit));
            ready.run();
          }
        });
  }

  private static void commit(Figures figures) {
    for (Figures.Row row : figures.rows()) {
      Figures.Times waits = row.side().waits();
      Figures.Times holds = row.side().holds();
      LockStatisticsEvent event = new LockStatisticsEvent();
      event.lockClass = figures.name();
      event.readers = row.reads();
      event.acquisitions = row.side().acquisitions();
      event.contentions = waits.count();
      event.waitLeast = waits.least();
      event.waitMost = waits.most();
      event.waitTotal = waits.total();
      event.waitMean = waits.mean();
      event.holdLeast = holds.least();
      event.holdMost = holds.most();
      event.holdTotal = holds.total();
      event.holdMean = holds.mean();
      event.mostContendedPlace = figures.sites().isEmpty() ? "" : figures.sites().get(0).place();
      event.commit();
    }
  }

  static void contended(String lockClass, boolean reader, long nanos) {
    LockContentionEvent event = new LockContentionEvent();
    event.lockClass = lockClass;
    event.reader = reader;
    event.waited = nanos;
    event.commit();
  }

  static void reported(ReportKind kind, String text) {
    LockdepReportEvent event = new LockdepReportEvent();
    event.kind = kind.word();
    event.text = text;
    event.commit();
  }
}
