package dev.recourse.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs {@code ./recourse saa} once on each file with each setup, and prints a table. */
@Command(name = "estimates", mixinStandardHelpOptions = true)
public final class SaaTimings implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "FILE")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--options", description = "Options of saa for every run.")
  private String options = "";

  @Option(names = "--setup", description = "Further options; may be repeated.")
  private List<String> setups = new ArrayList<>(List.of(""));

  private SaaTimings() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SaaTimings()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println(
        "| File | Setup | Objective | Gap, % | Its error, % | Cuts a sample | Nodes a sample | Seconds a sample | Whole process, s |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|--:|--:|");
    for (Path file : files) {
      for (String setup : setups) {
        run(file, setup);
      }
    }
    return 0;
  }

  private void run(Path file, String setup) throws IOException, InterruptedException {
    Launcher.Ended ended =
        Launcher.run(Launcher.command("saa --json - " + options + " " + setup, file));
    JsonNode result = ended.json();
    if (!result.path("status").asText().equals("estimated")) {
      throw new IOException("no estimate for " + file + " with " + options + " " + setup);
    }
    double objective = result.get("objective").asDouble();
    double percent = 100 / Math.abs(objective);
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %s | %.2f | %.3f | %.3f | %.0f | %.0f | %.2f | %.1f |%n",
        file.getFileName(),
        setup,
        objective,
        percent * (objective - result.get("bound").asDouble()),
        percent
            * Math.hypot(
                result.get("objectiveStandardError").asDouble(),
                result.get("boundStandardError").asDouble()),
        mean(result, "cuts"),
        mean(result, "nodes"),
        mean(result, "seconds"),
        ended.seconds());
  }

  private static double mean(JsonNode result, String field) {
    return result.get("replications").findValues(field).stream()
        .mapToDouble(JsonNode::asDouble)
        .average()
        .orElse(Double.NaN);
  }
}
