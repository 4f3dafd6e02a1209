package dev.lockstep.agent.internal;

import dev.lockstep.agent.internal.rewrite.Bridge;
import net.bytebuddy.agent.ByteBuddyAgent;

/** Starts the agent in this JVM, which was given no {@code -javaagent}. */
public final class Attachment {
  private Attachment() {}

  /**
   * Does nothing if the agent is running.
   *
   * @throws IllegalStateException if this JVM lets no agent be attached
   */
  public static synchronized void ensure(String options) {
    if (!Bridge.exists()) {
      Agent.start(options, ByteBuddyAgent.install());
    }
  }
}
