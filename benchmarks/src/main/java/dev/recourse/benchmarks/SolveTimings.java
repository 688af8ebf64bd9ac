package dev.recourse.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Times whole runs of {@code ./recourse solve}. The setups take turns, so that a machine whose
 * speed drifts treats them alike.
 */
@Command(name = "timings", mixinStandardHelpOptions = true)
public final class SolveTimings implements Callable<Integer> {

  @Parameters(index = "0", paramLabel = "DATA", description = "The folder of SMPS files.")
  private Path data = Path.of("");

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "STEM", description = "Instances in it.")
  private List<String> stems = new ArrayList<>();

  @Option(names = "--setup", required = true, description = "Options of solve; may be repeated.")
  private List<String> setups = new ArrayList<>();

  @Option(names = "--runs", description = "Runs of each setup (default: 5).")
  private int runs = 5;

  private SolveTimings() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SolveTimings()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println("| Instance | Options | Optimum | Whole process, s | After start-up, s |");
    System.out.println("|---|---|--:|--:|--:|");
    for (String stem : stems) {
      Map<String, List<Launcher.Solved>> samples = new LinkedHashMap<>();
      for (int run = 0; run < runs; run++) {
        for (String setup : setups) {
          samples
              .computeIfAbsent(setup, unused -> new ArrayList<>())
              .addAll(Launcher.solve(data.resolve(stem), setup, 1));
        }
      }
      samples.forEach(
          (setup, taken) ->
              System.out.printf(
                  Locale.ROOT,
                  "| `%s` | `%s` | %.4f | %s | %s |%n",
                  stem,
                  setup,
                  taken.get(0).objective(),
                  RunTimes.of(taken, Launcher.Solved::seconds),
                  RunTimes.of(taken, Launcher.Solved::afterStartUp)));
    }
    return 0;
  }
}
