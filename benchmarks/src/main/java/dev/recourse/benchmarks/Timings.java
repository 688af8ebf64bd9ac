package dev.recourse.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Times whole runs of {@code ./recourse solve}. The setups take turns, so that a machine whose
 * speed drifts treats them alike.
 */
@Command(name = "timings", mixinStandardHelpOptions = true)
public final class Timings implements Callable<Integer> {
  private record Sample(double wholeSeconds, double searchSeconds, double objective) {}

  @Parameters(index = "0", paramLabel = "DATA", description = "The folder of SMPS files.")
  private Path data = Path.of("");

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "STEM", description = "Instances in it.")
  private List<String> stems = new ArrayList<>();

  @Option(names = "--setup", required = true, description = "Options of solve; may be repeated.")
  private List<String> setups = new ArrayList<>();

  @Option(names = "--runs", description = "Runs of each setup (default: 5).")
  private int runs = 5;

  private Timings() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Timings()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println("| Instance | Options | Optimum | Whole process, s | After start-up, s |");
    System.out.println("|---|---|--:|--:|--:|");
    for (String stem : stems) {
      Map<String, List<Sample>> samples = new LinkedHashMap<>();
      for (int run = 0; run < runs; run++) {
        for (String setup : setups) {
          samples.computeIfAbsent(setup, unused -> new ArrayList<>()).add(time(stem, setup));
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
                  spread(taken, Sample::wholeSeconds),
                  spread(taken, Sample::searchSeconds)));
    }
    return 0;
  }

  /** Runs the launcher, and returns its result, which must be a proven optimum. */
  static JsonNode solve(Path input, String setup) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of("./recourse", "solve", input.toString(), "--json", "-"));
    command.addAll(List.of(setup.strip().split(" +")));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    JsonNode result = new ObjectMapper().readTree(process.getInputStream().readAllBytes());
    if (process.waitFor() != 0 || !result.path("status").asText().equals("optimal")) {
      throw new IOException("no proven optimum from: " + String.join(" ", command));
    }
    return result;
  }

  private Sample time(String stem, String setup) throws IOException, InterruptedException {
    long start = System.nanoTime();
    JsonNode result = solve(data.resolve(stem), setup);
    return new Sample(
        (System.nanoTime() - start) / 1e9,
        result.path("seconds").asDouble() - result.at("/statistics/startupSeconds").asDouble(),
        result.path("objective").asDouble());
  }

  /** Returns "median (least–most)". */
  private static String spread(List<Sample> samples, ToDoubleFunction<Sample> seconds) {
    double[] sorted = samples.stream().mapToDouble(seconds).sorted().toArray();
    double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    return String.format(
        Locale.ROOT, "%.2f (%.2f to %.2f)", median, sorted[0], sorted[sorted.length - 1]);
  }
}
