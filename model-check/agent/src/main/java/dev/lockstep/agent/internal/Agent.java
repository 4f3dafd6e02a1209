package dev.lockstep.agent.internal;

import dev.lockstep.agent.internal.output.Events;
import dev.lockstep.agent.internal.output.Output;
import dev.lockstep.agent.internal.rewrite.Bridge;
import dev.lockstep.agent.internal.rewrite.Rewriting;
import dev.lockstep.agent.internal.watch.Calls;
import dev.lockstep.agent.internal.watch.Hooks;
import dev.lockstep.agent.internal.watch.Observer;
import dev.lockstep.agent.internal.watch.Scope;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry points. There is one agent in a JVM: loading it again only passes it commands. */
public final class Agent {
  private static @Nullable Output output;

  private Agent() {}

  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    try {
      start(arguments == null ? "" : arguments, instrumentation);
    } catch (IllegalArgumentException | UncheckedIOException e) {
      // An exception from here would end the JVM as if it had crashed.
      System.err.println("lockdep: " + e.getMessage());
      System.exit(2);
    }
  }

  public static void agentmain(@Nullable String arguments, Instrumentation instrumentation) {
    start(arguments == null ? "" : arguments, instrumentation);
  }

  /**
   * Starts the agent, unless it is running, and carries out the commands among the options.
   *
   * @throws IllegalArgumentException if an option is wrong; nothing has changed then
   */
  public static synchronized void start(String arguments, Instrumentation instrumentation) {
    Options options = Options.parse(arguments);
    if (output != null && options.hasSettings()) {
      throw new IllegalArgumentException(
          "the agent is running, and now takes only stats, no-stats, clear and write");
    }
    if (output == null && Bridge.exists()) {
      return; // Another class loader has a copy of this class, which is the agent.
    }
    if (output == null) {
      output = install(options, instrumentation);
    }
    for (String command : options.commands()) {
      switch (command) {
        case "clear" -> Calls.clear();
        case "write" -> output.writeStatistics(Calls.figures());
        default -> Calls.setCounting(command.equals("stats"));
      }
    }
  }

  private static Output install(Options options, Instrumentation instrumentation) {
    Output out = new Output(options.folder(), options.allowed());
    Scope scope = new Scope(options.ignored(), options.also());
    MethodHandles.Lookup inJdk = JdkAccess.open(instrumentation);
    Observer observer = Observer.create(scope, inJdk, out);
    Bridge.define(inJdk, List.of(Hooks.class, Calls.class));
    Rewriting.install(instrumentation, scope, options.keepsModifiers(), out::unwatched);
    Events.offer(Calls::figures);
    Runtime.getRuntime().addShutdownHook(new Thread(observer::finish, "lockdep"));
    return out;
  }
}
