package dev.recourse.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs Recourse and other solvers by turns, and rewrites the tables that stand between markers in
 * the page of benchmarks. Run it from the project's root.
 */
@Command(name = "speed-record", mixinStandardHelpOptions = true)
public final class SpeedRecord implements Callable<Integer> {
  private static final Path PAGE = Path.of("docs", "benchmarks.md");
  private static final String ONE_THREAD = "--threads 1 --gap " + PeerSolver.GAP;
  private static final int RUNS = 3;
  private static final double AGREEMENT = 1e-4;

  private record Race(String instance, double limit, List<PeerSolver> peers) {}

  private static final List<Race> RACES =
      List.of(
          new Race("sslp_5_25_100", 30, List.of(PeerSolver.values())),
          new Race("sslp_10_50_100", 300, List.of(PeerSolver.SCIP_BENDERS)),
          new Race("sslp_15_45_15", 120, List.of(PeerSolver.HIGHS)),
          new Race("4node-1024", 40, List.of(PeerSolver.SCIP_BENDERS, PeerSolver.HIGHS)),
          new Race("sizes3", 30, List.of(PeerSolver.HIGHS, PeerSolver.SCIP)));

  /** The tables, by the names of their markers. */
  private enum Part {
    PEERS,
    SCALE,
    ORIENTEERING
  }

  @Parameters(
      paramLabel = "DATA",
      description = "A folder under which the SMPS and OPLib files lie.")
  private Path data = Path.of("");

  @Option(names = "--only", split = ",", description = "Some of: ${COMPLETION-CANDIDATES}.")
  private Set<Part> parts = EnumSet.allOf(Part.class);

  private SpeedRecord() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new SpeedRecord())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path scratch = Files.createDirectories(Path.of("target", "speed-record").toAbsolutePath());
    Launcher.run("--version");
    for (Part part : parts) {
      String table =
          switch (part) {
            case PEERS -> peers(scratch);
            case SCALE -> scale(scratch);
            case ORIENTEERING -> OrienteeringRace.table(this::find);
          };
      System.out.println(table);
      String name = part.name().toLowerCase(Locale.ROOT);
      String marked = "(?s)(<!-- " + name + " -->\n).*?(<!-- /" + name + " -->)";
      String replacement = "$1\n" + Matcher.quoteReplacement(table) + "\n$2";
      Files.writeString(PAGE, Files.readString(PAGE).replaceFirst(marked, replacement));
    }
    return 0;
  }

  private String peers(Path scratch) throws IOException, InterruptedException {
    StringBuilder table =
        new StringBuilder(
            "| Instance | Other solver | Its time | Recourse | Ratio |\n|---|---|--:|--:|--:|\n");
    for (Race race : RACES) {
      for (String ending : List.of(".cor", ".tim", ".sto")) {
        // Instances that differ after a hyphen share a core and a time file.
        String stem = ending.equals(".sto") ? race.instance : race.instance.replaceFirst("-.*", "");
        Files.write(scratch.resolve("model" + ending), Files.readAllBytes(find(stem + ending)));
      }
      Path list =
          Files.writeString(scratch.resolve("model.smps"), "model.cor\nmodel.tim\nmodel.sto\n");
      Launcher.run("export --format mps --out target/speed-record/whole", list);
      for (PeerSolver peer : race.peers) {
        List<Launcher.Solved> own = new ArrayList<>(Launcher.solve(list, ONE_THREAD, RUNS - 1));
        Optional<PeerSolver.Outcome> other =
            peer.run(
                peer == PeerSolver.SCIP_BENDERS ? list : scratch.resolve("whole.mps"), race.limit);
        own.addAll(Launcher.solve(list, ONE_THREAD, RUNS));
        table.append(row(race.instance, peer, other, own));
      }
    }
    return table.toString();
  }

  private static String row(
      String instance,
      PeerSolver peer,
      Optional<PeerSolver.Outcome> other,
      List<Launcher.Solved> own) {
    RunTimes seconds = RunTimes.of(own, Launcher.Solved::seconds);
    double optimum = own.get(0).objective();
    String start = "| `%s` | %s | ".formatted(instance, peer.title);
    if (other.isEmpty()) {
      return start + "Failed | " + seconds + " |  |\n";
    }
    PeerSolver.Outcome outcome = other.get();
    if (outcome.proven()
        && Math.abs(outcome.objective() - optimum) > AGREEMENT * Math.abs(optimum)) {
      throw new IllegalStateException(peer.title + " disagrees on " + instance);
    }
    String cells = outcome.proven() ? "%.1f | %s | %.1f |\n" : "Open at %.1f | %s | Over %.1f |\n";
    return start
        + String.format(
            Locale.ROOT, cells, outcome.seconds(), seconds, outcome.seconds() / seconds.median());
  }

  private static String scale(Path scratch) throws IOException, InterruptedException {
    List<Double> version = new ArrayList<>();
    List<Double> tiny = new ArrayList<>();
    for (int run = 0; run < RUNS * RUNS; run++) {
      version.add(Launcher.run("--version").seconds());
      tiny.add(Launcher.run("solve examples/depots").seconds());
    }
    List<RunTimes> sizes = new ArrayList<>();
    for (int scenarios : List.of(2000, 20_000)) {
      Path stem = scratch.resolve("servers");
      String generate = "generate server-location --servers 10 --clients 50 --seed 1 --scenarios ";
      Launcher.run(generate + scenarios + " --out", stem);
      sizes.add(
          RunTimes.of(
              Launcher.solve(stem, "--threads 2", scenarios > 2000 ? 1 : RUNS),
              Launcher.Solved::seconds));
    }
    return "| Run | Seconds | Run | Seconds | Ratio |\n|---|--:|---|--:|--:|\n"
        + pair("`--version`", new RunTimes(version), "`solve examples/depots`", new RunTimes(tiny))
        + pair("2,000 scenarios", sizes.get(0), "20,000 scenarios", sizes.get(1));
  }

  private static String pair(String one, RunTimes first, String other, RunTimes second) {
    double ratio = second.median() / first.median();
    return String.format(
        Locale.ROOT, "| %s | %s | %s | %s | %.1f |\n", one, first, other, second, ratio);
  }

  private Path find(String name) {
    try (Stream<Path> files = Files.walk(data)) {
      return files
          .filter(file -> file.endsWith(name))
          .findFirst()
          .orElseThrow(() -> new IllegalArgumentException("no " + name + " under " + data));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
