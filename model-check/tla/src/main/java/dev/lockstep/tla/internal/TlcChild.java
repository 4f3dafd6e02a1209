package dev.lockstep.tla.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A process that checks one model at a time. Starting and warming up a JVM costs more than most
 * models do, so a process can wait for the next one. While it waits it has no files.
 */
final class TlcChild {
  static final String END_OF_OUTPUT = "";

  private static final int IDLE_MINUTES = 2;
  private static final Deque<Waiting> IDLE = new ConcurrentLinkedDeque<>();

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(TlcChild::endIdle));
    } catch (IllegalStateException shuttingDown) {
      // A child also ends by itself, when its standard input does.
    }
  }

  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  private record Waiting(TlcChild child, long since) {}

  private TlcChild(Process process) {
    this.process = process;
    Thread reader = new Thread(this::pump, "tlc-output");
    reader.setDaemon(true);
    reader.start();
  }

  /** Starts a new process. */
  static TlcChild start(Path scratch) throws IOException {
    return new TlcChild(
        Jvms.command("TlcMain", scratch, List.of())
            // Its first scratch folder may go before it does.
            .directory(Path.of(System.getProperty("java.home")).toFile())
            .start());
  }

  /** Returns a process that waits, or else a new one. */
  static TlcChild take(Path scratch) throws IOException {
    for (Waiting idle = IDLE.poll(); idle != null; idle = IDLE.poll()) {
      if (idle.child.process.isAlive()) {
        return idle.child;
      }
    }
    return start(scratch);
  }

  /** Ends the processes that wait. */
  static void endIdle() {
    for (Waiting idle = IDLE.poll(); idle != null; idle = IDLE.poll()) {
      idle.child.end();
    }
  }

  void send(TlcOrder order) {
    try {
      process.getOutputStream().write((order.line() + "\n").getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException ended) {
      // Its output will say why.
      process.destroy();
    }
  }

  /** Returns its next line, {@link #END_OF_OUTPUT}, or null if there is none for a moment. */
  @Nullable String poll() throws InterruptedException {
    return lines.poll(100, TimeUnit.MILLISECONDS);
  }

  int status() throws InterruptedException {
    return process.waitFor();
  }

  /** Lets it wait for another model, for a while. */
  void keep() {
    Waiting idle = new Waiting(this, System.nanoTime());
    IDLE.push(idle);
    CompletableFuture.delayedExecutor(IDLE_MINUTES, TimeUnit.MINUTES, Runnable::run)
        .execute(
            () -> {
              if (IDLE.remove(idle)) {
                process.destroyForcibly();
              }
            });
  }

  void end() {
    process.destroyForcibly().onExit().join();
  }

  private void pump() {
    try (BufferedReader reader = process.inputReader(StandardCharsets.UTF_8)) {
      reader.lines().filter(line -> !line.isBlank()).forEach(lines::add);
    } catch (IOException | UncheckedIOException e) {
      lines.add("its output broke off");
    } finally {
      lines.add(END_OF_OUTPUT);
    }
  }
}
