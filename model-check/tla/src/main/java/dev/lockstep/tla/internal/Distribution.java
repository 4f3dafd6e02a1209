package dev.lockstep.tla.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * How to run TLC as a server with workers.
 *
 * @param workers how many to start on this machine
 * @param address where the server listens; a port of 0 is any free one
 */
public record Distribution(int workers, InetSocketAddress address) {
  /**
   * Serves as a worker for one model. Returns whether it got one, and false if no server answers.
   */
  public static boolean work(InetSocketAddress server, Runnable tick) {
    try (Scratch scratch = Scratch.create()) {
      Process child =
          Jvms.command(
                  "TlcWorkerMain",
                  scratch.path(),
                  List.of(
                      server.getAddress().getHostAddress(),
                      String.valueOf(server.getPort()),
                      String.valueOf(Runtime.getRuntime().availableProcessors())))
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        while (!child.waitFor(100, TimeUnit.MILLISECONDS)) {
          tick.run();
        }
        return child.exitValue() == 0;
      } finally {
        child.destroyForcibly().onExit().join();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run TLC's worker: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
