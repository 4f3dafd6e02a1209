package dev.lockstep.tla.internal.other;

import dev.lockstep.tla.internal.NoSockets;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Starts the TLC on the class path, which then opens no port, and ends when its parent does. It
 * uses nothing but the JDK and {@link NoSockets}, since no other class of Lockstep's is there.
 */
public final class Launcher {
  private Launcher() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    NoSockets.install();
    Thread watcher = new Thread(Launcher::endWithParent);
    watcher.setDaemon(true);
    watcher.start();
    Class.forName("tlc2.TLC").getMethod("main", String[].class).invoke(null, (Object) args);
  }

  /** The parent holds our standard input open for as long as it lives. */
  private static void endWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      System.err.println(e);
    }
    Runtime.getRuntime().halt(1);
  }
}
