package dev.lockstep.agent.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.locks.internal.lockdep.Limits;
import dev.lockstep.locks.internal.lockdep.Validator;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Where the agent's words go: to standard error, and to files if there is a folder for them. */
public final class Output {
  /** Not {@code System.err}, which may be the program's own code, with locks of its own. */
  private final FileOutputStream errors = new FileOutputStream(FileDescriptor.err);

  private final @Nullable Path folder;
  private final Set<ReportKind> allowed;
  private final Set<String> headlines = ConcurrentHashMap.newKeySet();
  private final Set<String> passedOn = ConcurrentHashMap.newKeySet();
  private final List<String> reports = new ArrayList<>();
  private final AtomicInteger excused = new AtomicInteger();
  private final AtomicInteger unwatched = new AtomicInteger();

  /** Creates the folder, so that a wrong one shows at once. */
  public Output(@Nullable Path folder, Set<ReportKind> allowed) {
    this.allowed = allowed;
    try {
      this.folder = folder == null ? null : Files.createDirectories(folder.toAbsolutePath());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make the folder " + folder + ": " + e, e);
    }
  }

  public void report(Report report) {
    if (!headlines.add(report.headline())) {
      return;
    }
    if (allowed.contains(report.kind())) {
      excused.incrementAndGet();
      return;
    }
    String text = report.text();
    synchronized (reports) {
      reports.add(text);
    }
    log(text + "\n");
    Events.reported(report.kind(), text);
  }

  public void forgetHeadlines() {
    headlines.clear();
  }

  public List<String> reports() {
    synchronized (reports) {
      return List.copyOf(reports);
    }
  }

  /** Tells of a class whose locking is not seen. */
  public void unwatched(String classAndReason) {
    unwatched.incrementAndGet();
    log("lockdep: cannot watch " + classAndReason + "\n");
  }

  /** Tells, once for its class, of a lock that is no longer watched. */
  public void passedOn(String lockClass) {
    if (passedOn.add(lockClass)) {
      log(
          "lockdep: a "
              + lockClass
              + " was released by a thread that had not taken it, and is watched no further\n");
    }
  }

  public void finish(Validator.Sizes sizes, boolean stopped, List<Figures> figures) {
    if (!figures.isEmpty()) {
      writeStatistics(figures);
    }
    Limits limits = Limits.DEFAULT;
    log(
        String.format(
            Locale.ROOT,
            "lockdep: reports %d, allowed %d; classes %d of %d, dependencies %d of %d, chains %d of %d%s%s\n",
            reports().size(),
            excused.get(),
            sizes.classes(),
            limits.classes(),
            sizes.dependencies(),
            limits.dependencies(),
            sizes.chains(),
            limits.chains(),
            unwatched.get() == 0
                ? ""
                : "; could not watch " + unwatched.get() + " of the program's classes",
            stopped ? "; STOPPED before the end" : ""));
  }

  /** The table goes to standard error if it cannot go to a file. */
  public void writeStatistics(List<Figures> figures) {
    String table = StatisticsTable.of(figures);
    if (!write("lockstat", ".txt", table, false)) {
      print(table);
      return;
    }
    write("lockstat", ".json", StatisticsJson.of(figures), false);
    write("lockstat", ".html", StatisticsPage.of(figures), false);
  }

  private void log(String text) {
    print(text);
    write("lockdep", ".txt", text, true);
  }

  /** Not through a channel, which an interrupt of the program's thread would close. */
  private boolean write(String name, String ending, String text, boolean appends) {
    if (folder == null) {
      return false;
    }
    Path file = folder.resolve(name + "-" + ProcessHandle.current().pid() + ending);
    try (FileOutputStream out = new FileOutputStream(file.toFile(), appends)) {
      out.write(text.getBytes(UTF_8));
      return true;
    } catch (IOException e) {
      print("lockdep: cannot write " + e.getMessage() + "\n");
      return false;
    }
  }

  private void print(String text) {
    try {
      errors.write(text.getBytes(Charset.defaultCharset()));
    } catch (IOException ignored) {
      // There is nowhere to say so. The reports are still kept.
    }
  }
}
