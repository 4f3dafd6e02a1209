package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Distribution;
import dev.lockstep.tla.internal.Jvms;
import dev.lockstep.tla.internal.Model;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.rmi.NotBoundException;
import java.rmi.RemoteException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import tlc2.TLCGlobals;
import tlc2.tool.distributed.TLCApp;
import tlc2.tool.distributed.TLCServer;
import tlc2.tool.fp.FPSetConfiguration;
import tlc2.tool.impl.FastTool;
import tlc2.util.FP64;

/**
 * TLC's server for distributed checks, which starts its local workers and hands out only the
 * model's files.
 */
@SuppressWarnings("serial") // Only its stub is sent.
final class Server extends TLCServer {
  /**
   * A worker asks for this file before it joins. The answer waits for the others, so that all share
   * even a small model.
   */
  static final String READY = "ready";

  final FastTool tool;
  private final Path scratch;
  private final CountDownLatch loaded;
  private final int workers;

  private Server(TLCApp app, Path scratch, int workers) throws IOException, NotBoundException {
    super(app);
    tool = (FastTool) app.tool;
    this.scratch = scratch;
    this.workers = workers;
    loaded = new CountDownLatch(workers);
  }

  static Server of(Model model, Path scratch, Distribution distribution)
      throws IOException, NotBoundException {
    InetAddress address = distribution.address().getAddress();
    try (ServerSocket probe = new ServerSocket(distribution.address().getPort(), 0, address)) {
      TLCServer.Port = probe.getLocalPort();
    } catch (IOException e) {
      throw new SpecException(
          "cannot listen on "
              + address.getHostAddress()
              + ":"
              + distribution.address().getPort()
              + ": "
              + e.getMessage());
    }
    BoundSockets.install(address);
    TLCGlobals.setNumWorkers(0);
    TLCGlobals.metaDir = scratch.resolve("states") + File.separator;
    TLCApp app =
        ToolLoader.quietly(
            model,
            () -> {
              FP64.Init();
              try {
                // It takes no word on deadlocks from the configuration.
                boolean deadlocks = model.configuration().checksDeadlock();
                return new TLCApp(
                    model.name(),
                    "model",
                    deadlocks,
                    null,
                    new FPSetConfiguration(0.1, "tlc2.tool.fp.MSBDiskFPSet"),
                    new ModuleResolver(model, scratch));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    return new Server(app, scratch, distribution.workers());
  }

  @Override
  public byte[] getFile(String name) throws RemoteException {
    try {
      if (name.equals(READY)) {
        loaded.countDown();
        loaded.await();
      }
      String file = new File(name).getName();
      Optional<Path> found =
          Stream.of(scratch.resolve("modules"), scratch)
              .map(folder -> folder.resolve(file))
              .filter(Files::isRegularFile)
              .findFirst();
      return found.isPresent() ? Files.readAllBytes(found.get()) : new byte[0];
    } catch (IOException | InterruptedException e) {
      throw new RemoteException("cannot hand out " + name, e);
    }
  }

  /** Checks the model. {@code lost} hears of a local worker that has failed. */
  void check(Runnable lost) throws IOException, InterruptedException, NotBoundException {
    for (int i = 0; i < workers; i++) {
      List<String> arguments =
          List.of(
              System.getProperty("java.rmi.server.hostname"),
              String.valueOf(TLCServer.Port),
              String.valueOf(Math.max(1, Runtime.getRuntime().availableProcessors() / workers)));
      Process worker =
          Jvms.command(
                  "TlcWorkerMain", Files.createDirectory(scratch.resolve("worker" + i)), arguments)
              .redirectOutput(scratch.resolve("worker" + i + ".log").toFile())
              .start();
      var unused =
          worker
              .onExit()
              .thenAccept(
                  ended -> {
                    if (ended.exitValue() != 0) {
                      lost.run();
                    }
                  });
    }
    modelCheck();
  }
}
