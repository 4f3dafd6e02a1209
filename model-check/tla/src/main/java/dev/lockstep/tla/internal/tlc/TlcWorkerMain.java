package dev.lockstep.tla.internal.tlc;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.Reference;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.rmi.NotBoundException;
import java.rmi.RemoteException;
import java.rmi.registry.LocateRegistry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateVec;
import tlc2.tool.WorkerException;
import tlc2.tool.distributed.InternRMI;
import tlc2.tool.distributed.NextStateResult;
import tlc2.tool.distributed.RMIFilenameToStreamResolver;
import tlc2.tool.distributed.TLCApp;
import tlc2.tool.distributed.TLCServer;
import tlc2.tool.distributed.TLCServerRMI;
import tlc2.tool.distributed.TLCWorker;
import tlc2.util.FP64;
import util.UniqueString;

/** A process of TLC's workers, for one model. It exits with 0 once the server is done with it. */
public final class TlcWorkerMain {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private TlcWorkerMain() {}

  /**
   * TLC's own worker checks a step only if it leads to a new state, which would let a property of
   * steps pass wrongly.
   */
  @SuppressWarnings("serial") // Only its stub is sent.
  private static final class Worker extends TLCWorker {
    private final TLCApp app;

    Worker(int index, TLCApp app, TLCServerRMI server, String host) throws RemoteException {
      super(index, app, server.getFPSetManager(), host);
      this.app = app;
    }

    @Override
    public synchronized NextStateResult getNextStates(TLCState[] states)
        throws WorkerException, RemoteException {
      for (TLCState state : app.impliedActions.length == 0 ? new TLCState[0] : states) {
        for (TLCState next : app.getNextStates(state)) {
          app.checkState(state, next);
        }
      }
      NextStateResult result = super.getNextStates(states);
      setLevels(states, result.getNextStates());
      return result;
    }

    /**
     * Without a level the server takes a state for an initial one, and starts a counterexample
     * there. A new state comes with the uid of its predecessor.
     */
    private static void setLevels(TLCState[] states, TLCStateVec[] found) {
      Map<Long, TLCState> byUid = new HashMap<>();
      for (TLCState state : states) {
        byUid.put(state.uid, state);
      }
      for (TLCStateVec part : found) {
        for (int i = 0; i < part.size(); i++) {
          TLCState next = part.elementAt(i);
          next.setPredecessor(Objects.requireNonNull(byUid.get(next.uid)));
        }
      }
    }

    @Override
    public void exit() {}
  }

  /** Takes the server's address and port, and the number of threads. */
  public static void main(String[] args) {
    TlcMain.daemon(
        () -> {
          try {
            System.in.transferTo(OutputStream.nullOutputStream());
          } catch (IOException e) {
            System.err.println(e);
          }
          Runtime.getRuntime().halt(0);
        });
    try {
      work(new InetSocketAddress(args[0], Integer.parseInt(args[1])), Integer.parseInt(args[2]));
      Runtime.getRuntime().halt(0);
    } catch (Exception | Error e) {
      System.err.println(e);
      Runtime.getRuntime().halt(1);
    }
  }

  private static void work(InetSocketAddress address, int threads)
      throws IOException, NotBoundException {
    TLCServerRMI server = find(address);
    InetAddress own;
    try (Socket route = new Socket(address.getAddress(), address.getPort())) {
      own = route.getLocalAddress();
    }
    BoundSockets.install(own);
    FP64.Init(server.getIrredPolyForFP());
    UniqueString.setSource((InternRMI) server);
    RMIFilenameToStreamResolver files =
        new RMIFilenameToStreamResolver() {
          /** Only modules and the configuration come from the server, and no code. */
          @Override
          public File resolve(String name, boolean isModule) {
            return name.endsWith(".class") ? new File(name) : super.resolve(name, isModule);
          }
        };
    files.setTLCServer(server);
    TLCApp app =
        new TLCApp(
            server.getSpecFileName(), server.getConfigFileName(), server.getCheckDeadlock(), files);
    server.getFile(Server.READY);
    List<Worker> workers = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      workers.add(new Worker(i, app, server, own.getHostAddress()));
      server.registerWorker(workers.get(i));
    }
    try {
      awaitEnd(server);
    } finally {
      Reference.reachabilityFence(workers);
    }
  }

  private static TLCServerRMI find(InetSocketAddress address)
      throws IOException, NotBoundException {
    for (long start = System.nanoTime(); ; LockSupport.parkNanos(POLL_NANOS)) {
      try {
        return (TLCServerRMI)
            LocateRegistry.getRegistry(address.getHostString(), address.getPort())
                .lookup(TLCServer.SERVER_WORKER_NAME);
      } catch (RemoteException | NotBoundException e) {
        if (System.nanoTime() - start > PATIENCE_NANOS) {
          throw e;
        }
      }
    }
  }

  /** The server still calls a worker after its search is done, so this waits until it is gone. */
  private static void awaitEnd(TLCServerRMI server) {
    try {
      while (true) {
        boolean unused = server.isDone();
        LockSupport.parkNanos(POLL_NANOS);
      }
    } catch (RemoteException gone) {
      return;
    }
  }
}
