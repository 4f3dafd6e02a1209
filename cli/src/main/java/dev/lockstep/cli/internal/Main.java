package dev.lockstep.cli.internal;

import dev.lockstep.project.internal.Project;
import dev.lockstep.report.internal.Console;
import dev.lockstep.report.internal.ExitCode;
import dev.lockstep.runner.internal.Complaints;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. Whatever goes wrong ends in one line and an exit code, never a stack trace. */
@Command(
    name = "lockstep",
    description = "Checks locks in Java against their TLA+ specs: Linux's, and your own.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:holds",
      "1:violated",
      "2:bad usage or input",
      "3:inconclusive",
      "4:an audited change keeps the contract, but departs from the spec"
    })
public final class Main {
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      Properties build = new Properties();
      try (InputStream in = Main.class.getResourceAsStream("build.properties")) {
        build.load(in);
      }
      return new String[] {"lockstep " + build.getProperty("version")};
    }
  }

  private Main() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    Console console = new Console(out, err, Boolean.getBoolean("lockstep.terminal"));
    // A primitive or a view of the user's may print, and must not do so among the results.
    System.setOut(System.err);
    Interruption interruption = Interruption.install();
    int code = ExitCode.INCONCLUSIVE;
    try {
      code = run(Project::builtIn, console, interruption, args);
    } finally {
      interruption.exit(code);
    }
  }

  static int run(
      Supplier<Project> builtIn, Console console, Interruption interruption, String... args) {
    Surroundings around = new Surroundings(builtIn, console, interruption);
    CommandLine command =
        new CommandLine(new Main())
            .addSubcommand(new ListCommand(around))
            .addSubcommand(new CheckCommand(around))
            .addSubcommand(new AuditCommand(around))
            .addSubcommand(new MutateCommand(around))
            .addSubcommand(new ProveCommand(around))
            .addSubcommand(new BarriersCommand(around))
            .addSubcommand(new ReplayCommand(around))
            .addSubcommand(new TortureCommand(around))
            .addSubcommand(new WorkerCommand(around))
            .addSubcommand(new CompletionCommand(console))
            .setOut(console.out())
            .setErr(console.err())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler(
                (e, unused) -> Complaints.complain(console, e, ExitCode.BAD_INPUT))
            .setExecutionExceptionHandler((e, unused, parsed) -> Complaints.complain(console, e));
    try {
      return command.execute(args);
    } catch (Error e) {
      return Complaints.complain(console, e);
    } finally {
      console.out().flush();
    }
  }
}
