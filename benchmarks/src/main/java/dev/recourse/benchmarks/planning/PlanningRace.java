package dev.recourse.benchmarks.planning;

import dev.recourse.benchmarks.Launcher;
import dev.recourse.benchmarks.PeerSolver;
import dev.recourse.stochastic.model.ExtensiveForm;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.smps.MpsWriter;
import dev.recourse.stochastic.smps.SmpsWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/**
 * Races {@code ./recourse} against HiGHS on the extensive form, one after the other and with one
 * thread each. Both times include reading, and only Recourse's includes the start of its process.
 * Run it from the project's root.
 */
@Command(
    name = "race",
    mixinStandardHelpOptions = true,
    description = "Race Recourse against HiGHS on generated planning models.")
public final class PlanningRace implements Callable<Integer> {
  /** It is the default of both solvers. HiGHS has no such gap for an LP, which it solves fully. */
  private static final double GAP = 1e-4;

  @Parameters(
      paramLabel = "MODEL",
      description = "Some of ${COMPLETION-CANDIDATES} (default: all).")
  private List<PlanningModel> kinds = List.of(PlanningModel.values());

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the data (default: 1).")
  private long seed = 1;

  @Option(
      names = "--size",
      paramLabel = "N",
      description =
          "The days of hydro, zones of gas, cities of fleet and hubs, items of inventory, or crops"
              + " (default: the model's own).")
  private @Nullable Integer size;

  @Option(
      names = "--scenarios",
      paramLabel = "N",
      description = "Equally likely scenarios (default: the model's own).")
  private @Nullable Integer scenarios;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each run (default: 120).")
  private int limit = 120;

  @Option(names = "--keep", paramLabel = "FOLDER", description = "Keep the models' files here.")
  private @Nullable Path kept;

  @Option(names = "--write-only", description = "Write the SMPS files for --keep, and do not race.")
  private boolean writeOnly;

  private PlanningRace() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new PlanningRace())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    require(size == null || size >= 2, "--size must be at least 2, not " + size);
    require(
        scenarios == null || scenarios >= 1, "--scenarios must be at least 1, not " + scenarios);
    require(limit >= 1, "--time-limit must be at least 1, not " + limit);
    require(!writeOnly || kept != null, "--write-only needs --keep FOLDER");
    Path folder = kept == null ? Files.createTempDirectory("race") : Files.createDirectories(kept);
    try {
      if (!writeOnly) {
        return race(folder);
      }
      for (PlanningModel kind : kinds) {
        writeSmps(generate(kind), folder);
      }
      return 0;
    } finally {
      if (kept == null) {
        delete(folder);
      }
    }
  }

  private int race(Path folder) throws IOException, InterruptedException {
    // The first run may have to build the program, which must not be timed.
    Launcher.run("--version");
    RaceTable table = new RaceTable(limit);
    System.out.println(RaceTable.HEADER);
    for (PlanningModel kind : kinds) {
      TwoStageModel model = generate(kind);
      RaceResult own = runRecourse(writeSmps(model, folder), model.core().sense());
      System.out.println(table.row(model, own, runHighs(model, folder)));
    }
    System.out.println("\n" + table.conclusion());
    return table.hasContradiction() ? 1 : 0;
  }

  private TwoStageModel generate(PlanningModel kind) {
    return PlanningReader.generate(
        kind,
        Objects.requireNonNullElse(size, kind.usualSize),
        Objects.requireNonNullElse(scenarios, kind.usualScenarios),
        seed);
  }

  /** Returns the stem that the three files share. */
  static Path writeSmps(TwoStageModel model, Path folder) throws IOException {
    String name = model.core().name();
    SmpsWriter writer = new SmpsWriter(model);
    try (Writer core = Files.newBufferedWriter(folder.resolve(name + ".cor"));
        Writer time = Files.newBufferedWriter(folder.resolve(name + ".tim"));
        Writer stochastic = Files.newBufferedWriter(folder.resolve(name + ".sto"))) {
      writer.writeCore(core);
      writer.writeTime(time);
      writer.writeStochastic(stochastic);
    }
    return folder.resolve(name);
  }

  private RaceResult runRecourse(Path stem, Sense sense) throws InterruptedException {
    String options = "--kafka= --threads 1 --gap " + GAP + " --time-limit " + limit + "s";
    try {
      Launcher.Ended ended = Launcher.run("solve --json - " + options, stem);
      return RaceResult.ofRecourse(ended.json(), sense, ended.seconds());
    } catch (IOException e) {
      System.err.println(e.getMessage());
      return RaceResult.failed("Recourse");
    }
  }

  /** On an LP it runs both methods, and stops the second once it can no longer be the faster. */
  private List<RaceResult> runHighs(TwoStageModel model, Path folder)
      throws IOException, InterruptedException {
    Path file = folder.resolve(model.core().name() + "-extensive.mps");
    try (Writer out = Files.newBufferedWriter(file)) {
      new MpsWriter(ExtensiveForm.of(model)).write(out);
    }
    List<PeerSolver.HighsMethod> methods =
        model.core().variables().stream().anyMatch(Variable::integer)
            ? List.of(PeerSolver.HighsMethod.DEFAULT)
            : List.of(PeerSolver.HighsMethod.INTERIOR_POINT, PeerSolver.HighsMethod.SIMPLEX);
    List<RaceResult> results = new ArrayList<>();
    double allowed = limit;
    for (PeerSolver.HighsMethod method : methods) {
      RaceResult result =
          PeerSolver.HIGHS
              .run(file, new PeerSolver.Settings(allowed, GAP, method))
              .map(outcome -> RaceResult.ofPeer(method.title, outcome, model.core().sense()))
              .orElseGet(() -> RaceResult.failed(method.title));
      results.add(result);
      allowed = result.secondsOr(allowed);
    }
    return results;
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(new CommandLine(new PlanningRace()), message);
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
