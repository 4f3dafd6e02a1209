package dev.lockstep.tla.internal.tlc;

import java.lang.invoke.VarHandle;
import tlc2.util.BufferedRandomAccessFile;

/**
 * A hook for the files that hold TLC's fingerprints, traces and liveness graphs. Closing one puts
 * its buffer in a pool twice, since the JDK calls {@code close} again from within. The next two
 * files would then write into the same buffer.
 */
public final class FileBuffers {
  private static final VarHandle BUFFER = Internals.field(BufferedRandomAccessFile.class, "buff");

  private FileBuffers() {}

  public static void giveOwn(BufferedRandomAccessFile file) {
    BUFFER.set(file, new byte[BufferedRandomAccessFile.BuffSz]);
  }
}
