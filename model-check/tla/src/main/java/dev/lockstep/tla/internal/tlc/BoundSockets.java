package dev.lockstep.tla.internal.tlc;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;

/** Makes TLC's remote objects listen on one address, where they would listen on all. */
final class BoundSockets extends RMISocketFactory {
  private final InetAddress address;

  private BoundSockets(InetAddress address) {
    this.address = address;
  }

  static void install(InetAddress address) throws IOException {
    System.setProperty("java.rmi.server.hostname", address.getHostAddress());
    setSocketFactory(new BoundSockets(address));
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return new Socket(host, port);
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    return new ServerSocket(port, 0, address);
  }
}
