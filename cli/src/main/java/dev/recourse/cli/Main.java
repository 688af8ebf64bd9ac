package dev.recourse.cli;

import dev.recourse.cli.report.Text;
import dev.recourse.engine.SolverFailure;
import dev.recourse.stochastic.input.BadInput;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code recourse} command. */
@Command(
    name = "recourse",
    description = "Solves two-stage stochastic integer programs, exactly or from samples.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    footer = {"", "Examples:", "  recourse solve examples/depots", "  recourse solve --help"})
public final class Main {
  private static final int SYSTEM_FAILURE = 1;
  private static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          SolveCommand.class,
          SaaCommand.class,
          EvaluateCommand.class,
          InspectCommand.class,
          GenerateCommand.class,
          ExportCommand.class,
          BrokerCommand.class,
          WorkerCommand.class,
          MasterCommand.class,
          SubmitCommand.class,
          StatusCommand.class,
          CancelCommand.class,
          CompletionCommand.class);

  /** When the command began. Time limits and reported times count from here. */
  final long startNanos = System.nanoTime();

  @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show stack traces and logs.")
  private boolean debug;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments));
  }

  /** Runs a command, and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    Main main = new Main();
    CommandLine command =
        withCommands(new CommandLine(main), arguments)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, unused) -> usageError(e))
            .setExecutionExceptionHandler((e, unused, parsed) -> main.report(e, err))
            .setExecutionStrategy(
                parsed -> {
                  main.configureLogging();
                  return new CommandLine.RunLast().execute(parsed);
                });
    try {
      return command.execute(arguments);
    } catch (Error e) {
      return main.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Returns the description of every command and its options. */
  public static CommandSpec commands() {
    return withCommands(new CommandLine(new Main())).getCommandSpec();
  }

  /** Adds only the commands that the arguments need: each costs start-up time to describe. */
  private static CommandLine withCommands(CommandLine root, String... arguments) {
    if (arguments.length == 1 && List.of("--version", "-V").contains(arguments[0])) {
      return root;
    }
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    type != CompletionCommand.class
                        && arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(root::addSubcommand);
    return root;
  }

  private void configureLogging() {
    if (debug) {
      System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
      System.setProperty("org.slf4j.simpleLogger.log.dev.recourse", "debug");
    }
  }

  private static int usageError(ParameterException e) {
    CommandLine command = e.getCommandLine();
    command.getErr().println("error: " + Text.printable(String.valueOf(e.getMessage())));
    if (e instanceof UnmatchedArgumentException unmatched) {
      Suggestions.of(unmatched)
          .ifPresent(name -> command.getErr().println("Did you mean " + name + "?"));
    }
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private int report(Throwable thrown, PrintWriter err) {
    String message = String.valueOf(thrown.getMessage());
    if (thrown instanceof OutOfMemoryError || thrown.getCause() instanceof OutOfMemoryError) {
      message = "out of memory; allow more with, for example, JAVA_OPTS=-Xmx8g";
    } else if (!(thrown instanceof BadInput || thrown instanceof SolverFailure)) {
      message = thrown + (debug ? "" : " (--debug shows where)");
    }
    err.println("error: " + Text.printable(message));
    if (debug) {
      thrown.printStackTrace(err);
    }
    return thrown instanceof BadInput ? BAD_INPUT : SYSTEM_FAILURE;
  }

  /** Reads the version from the jar. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"recourse " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
