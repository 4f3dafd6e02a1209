package dev.lockstep.tla.internal;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;
import java.util.concurrent.locks.LockSupport;

/**
 * TLC's fingerprint set is a remote object even in a local run, so creating one would open a port.
 * This factory gives it a socket that is bound to nothing.
 */
public final class NoSockets extends RMISocketFactory {
  public static void install() throws IOException {
    // Spares RMI the look-up of this machine's name.
    System.setProperty("java.rmi.server.hostname", "127.0.0.1");
    setSocketFactory(new NoSockets());
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    throw new IOException("a local check opens no connection");
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    return new ServerSocket() {
      @Override
      public int getLocalPort() {
        return 1;
      }

      @Override
      public Socket accept() {
        while (true) {
          LockSupport.park(this);
        }
      }
    };
  }
}
