package dev.lockstep.cli.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.jpf.internal.NoJpfException;
import dev.lockstep.refinement.internal.TraceMismatchException;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.suite.internal.Primitives;
import dev.lockstep.tla.SpecException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. Whatever goes wrong ends in one line and an exit code, never a stack trace. */
@Command(
    name = "lockstep",
    description = "Checks Linux's locking algorithms, in Java, against their TLA+ specs.",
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
    Interruption interruption = Interruption.install();
    int code = ExitCode.INCONCLUSIVE;
    try {
      code = run(Primitives.all(), console, interruption, args);
    } finally {
      interruption.exit(code);
    }
  }

  static int run(
      List<Primitive> primitives, Console console, Interruption interruption, String... args) {
    Catalogue catalogue = new Catalogue(primitives);
    CommandLine command =
        new CommandLine(new Main())
            .addSubcommand(new ListCommand(catalogue, console))
            .addSubcommand(new CheckCommand(catalogue, console, interruption))
            .addSubcommand(new AuditCommand(console, interruption))
            .addSubcommand(new MutateCommand(catalogue, console, interruption))
            .addSubcommand(new ProveCommand(catalogue, console, interruption))
            .addSubcommand(new BarriersCommand(catalogue, console, interruption))
            .addSubcommand(new ReplayCommand(catalogue, console, interruption))
            .addSubcommand(new TortureCommand(catalogue, console, interruption))
            .addSubcommand(new WorkerCommand(console, interruption))
            .addSubcommand(new CompletionCommand(console))
            .setOut(console.out())
            .setErr(console.err())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, unused) -> complain(console, e, ExitCode.BAD_INPUT))
            .setExecutionExceptionHandler(
                (e, unused, parsed) -> complain(console, e, exitCodeOf(e)));
    try {
      return command.execute(args);
    } catch (Error e) {
      return complain(console, e, ExitCode.INCONCLUSIVE);
    } finally {
      console.out().flush();
    }
  }

  private static int exitCodeOf(Exception e) {
    boolean badInput =
        e instanceof BadInputException
            || e instanceof NoJpfException
            || e instanceof SpecException
            || e instanceof RefusedException
            || e instanceof TraceMismatchException;
    return badInput ? ExitCode.BAD_INPUT : ExitCode.INCONCLUSIVE;
  }

  private static int complain(Console console, Throwable problem, int code) {
    boolean expected =
        code == ExitCode.BAD_INPUT
            || problem instanceof LimitException
            || problem instanceof UncheckedIOException;
    String cause =
        expected
            ? problem.getMessage()
            : problem
                + Arrays.stream(problem.getStackTrace())
                    .findFirst()
                    .map(frame -> " in " + frame)
                    .orElse("");
    console
        .err()
        .println(
            "lockstep: "
                + (code == ExitCode.INCONCLUSIVE ? "inconclusive: " : "")
                + String.valueOf(cause).replaceAll("\\s*\\p{Cntrl}+\\s*", " "));
    return code;
  }
}
