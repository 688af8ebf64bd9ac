package dev.recourse.cli;

import dev.recourse.cli.client.CancelCommand;
import dev.recourse.cli.client.StatusCommand;
import dev.recourse.cli.client.SubmitCommand;
import dev.recourse.cli.model.ExportCommand;
import dev.recourse.cli.model.GenerateCommand;
import dev.recourse.cli.model.InspectCommand;
import dev.recourse.cli.option.ModelCommand;
import dev.recourse.cli.process.CommandClock;
import dev.recourse.cli.server.BrokerCommand;
import dev.recourse.cli.server.DoctorCommand;
import dev.recourse.cli.server.MasterCommand;
import dev.recourse.cli.server.WorkerCommand;
import dev.recourse.cli.solve.EvaluateCommand;
import dev.recourse.cli.solve.SaaCommand;
import dev.recourse.cli.solve.SolveCommand;
import dev.recourse.engine.SolverFailure;
import dev.recourse.report.DisplayText;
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
public final class Main implements CommandClock {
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
          DoctorCommand.class,
          SubmitCommand.class,
          StatusCommand.class,
          CancelCommand.class,
          CompletionCommand.class);

  private final long startNanos = System.nanoTime();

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

  @Override
  public double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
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
    String first = arguments.length == 0 ? "" : arguments[0];
    if (arguments.length == 1 && List.of("--version", "-V").contains(first)) {
      return root;
    }

    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> type.getAnnotation(Command.class).name().equals(first))
            .toList();
    // The completion script lists every command, so it needs them all.
    for (Class<?> type : named.isEmpty() || first.equals("completion") ? COMMANDS : named) {
      CommandLine command = new CommandLine(type);
      if (command.getCommand() instanceof ModelCommand onModel) {
        onModel.addDeclaredFlags();
      } else if (type == GenerateCommand.class) {
        GenerateCommand.addFamilies(command.getCommandSpec());
      }
      root.addSubcommand(command);
    }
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
    command.getErr().println("error: " + DisplayText.printable(String.valueOf(e.getMessage())));
    if (e instanceof UnmatchedArgumentException unmatched) {
      SpellingSuggestions.of(unmatched)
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
    err.println("error: " + DisplayText.printable(message));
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
