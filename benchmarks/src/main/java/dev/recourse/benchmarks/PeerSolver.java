package dev.recourse.benchmarks;

import static java.util.Objects.requireNonNull;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.DoubleByReference;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.LongByReference;
import com.sun.jna.ptr.PointerByReference;
import dev.recourse.engine.natives.NativeCache;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Another solver, from the libraries in OR-Tools, with one thread and, but for its {@link
 * Settings}, its defaults. It runs as a process of its own, since it may crash or overrun its
 * limit.
 */
public enum PeerSolver {
  SCIP_BENDERS("SCIP's Benders"),
  SCIP("SCIP, extensive form"),
  HIGHS("HiGHS, extensive form");

  static final double GAP = 1e-6;
  private static final int SCIP_OKAY = 1;
  private static final int HIGHS_OPTIMAL = 7;
  private static final int HIGHS_FEASIBLE = 2;
  private static final long GRACE_SECONDS = 30;

  /**
   * How a run ended. Seconds include reading, and not the start of the process. A missing objective
   * or bound is not finite.
   */
  public record Outcome(boolean proven, double objective, double bound, double seconds) {}

  /**
   * The limit in seconds, the relative gap of an integer program, and the method if the peer is
   * HiGHS.
   */
  public record Settings(double limit, double gap, HighsMethod method) {}

  /**
   * The values of HiGHS's option {@code solver}. Only the default is meant for integer programs.
   */
  public enum HighsMethod {
    DEFAULT("choose", "Default"),
    SIMPLEX("simplex", "Simplex"),
    INTERIOR_POINT("ipm", "Interior point");

    public final String title;
    private final String option;

    HighsMethod(String option, String title) {
      this.option = option;
      this.title = title;
    }
  }

  final String title;

  PeerSolver(String title) {
    this.title = title;
  }

  /** Takes a peer, a file and the three settings, and prints an outcome. */
  public static void main(String[] arguments) {
    PeerSolver peer = valueOf(arguments[0]);
    Settings settings =
        new Settings(
            Double.parseDouble(arguments[2]),
            Double.parseDouble(arguments[3]),
            HighsMethod.valueOf(arguments[4]));
    Outcome outcome =
        peer == HIGHS
            ? highs(arguments[1], settings)
            : scip(arguments[1], settings, peer == SCIP_BENDERS);
    System.out.println(
        "\n"
            + outcome.proven
            + " "
            + outcome.objective
            + " "
            + outcome.bound
            + " "
            + outcome.seconds);
    System.out.flush();
    Runtime.getRuntime().halt(0);
  }

  Optional<Outcome> run(Path file, double limit) throws IOException, InterruptedException {
    return run(file, new Settings(limit, GAP, HighsMethod.DEFAULT));
  }

  /**
   * Returns nothing if the peer fails.
   *
   * @param file a list of SMPS files for Benders, and else the extensive form as MPS
   */
  public Optional<Outcome> run(Path file, Settings settings)
      throws IOException, InterruptedException {
    Path output = file.resolveSibling("output");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:ErrorFile=" + file.resolveSibling("crash"),
                "-cp",
                System.getProperty("java.class.path"),
                PeerSolver.class.getName(),
                name(),
                file.toString(),
                String.valueOf(settings.limit),
                String.valueOf(settings.gap),
                settings.method.name())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    if (!process.waitFor((long) settings.limit + GRACE_SECONDS, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
      return Optional.of(new Outcome(false, Double.NaN, Double.NaN, settings.limit));
    }
    if (process.exitValue() != 0) {
      return Optional.empty();
    }
    List<String> lines = Files.readAllLines(output, StandardCharsets.ISO_8859_1);
    Files.delete(output);
    String[] words = lines.get(lines.size() - 1).split(" ", -1);
    boolean proven = Boolean.parseBoolean(words[0]);
    return Optional.of(
        new Outcome(
            proven,
            Double.parseDouble(words[1]),
            Double.parseDouble(words[2]),
            Double.parseDouble(words[3])));
  }

  private static Outcome scip(String file, Settings settings, boolean benders) {
    NativeLibrary library = load("libscip");
    long start = System.nanoTime();
    PointerByReference made = new PointerByReference();
    callScip(library, "SCIPcreate", made);
    Pointer scip = made.getValue();
    callScip(library, "SCIPincludeDefaultPlugins", scip);
    callScip(library, "SCIPsetIntParam", scip, "display/verblevel", 0);
    callScip(library, "SCIPsetBoolParam", scip, "reading/storeader/usebenders", benders ? 1 : 0);
    callScip(library, "SCIPreadProb", scip, file, Pointer.NULL);
    callScip(library, "SCIPsetRealParam", scip, "limits/time", settings.limit);
    callScip(library, "SCIPsetRealParam", scip, "limits/gap", settings.gap);
    callScip(library, "SCIPsolve", scip);
    return new Outcome(
        call(library, "SCIPgetGap", Double.class, scip) <= 2 * settings.gap,
        call(library, "SCIPgetPrimalbound", Double.class, scip),
        call(library, "SCIPgetDualbound", Double.class, scip),
        (System.nanoTime() - start) / 1e9);
  }

  private static Outcome highs(String file, Settings settings) {
    NativeLibrary library = load("libhighs");
    long start = System.nanoTime();
    Pointer highs = call(library, "Highs_create", Pointer.class);
    call(library, "Highs_setBoolOptionValue", Integer.class, highs, "output_flag", 0);
    call(library, "Highs_setIntOptionValue", Integer.class, highs, "threads", 1);
    call(library, "Highs_setDoubleOptionValue", Integer.class, highs, "time_limit", settings.limit);
    call(library, "Highs_setDoubleOptionValue", Integer.class, highs, "mip_rel_gap", settings.gap);
    if (call(
                library,
                "Highs_setStringOptionValue",
                Integer.class,
                highs,
                "solver",
                settings.method.option)
            < 0
        || call(library, "Highs_readModel", Integer.class, highs, file) < 0
        || call(library, "Highs_run", Integer.class, highs) < 0) {
      throw new IllegalStateException("HiGHS failed on " + file);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    boolean proven = call(library, "Highs_getModelStatus", Integer.class, highs) == HIGHS_OPTIMAL;
    IntByReference primal = new IntByReference();
    call(library, "Highs_getIntInfoValue", Integer.class, highs, "primal_solution_status", primal);
    double objective =
        proven || primal.getValue() == HIGHS_FEASIBLE
            ? call(library, "Highs_getObjectiveValue", Double.class, highs)
            : Double.NaN;
    LongByReference nodes = new LongByReference(-1);
    call(library, "Highs_getInt64InfoValue", Integer.class, highs, "mip_node_count", nodes);
    // An LP has a node count of -1, and no bound but its optimum.
    DoubleByReference bound = new DoubleByReference(proven ? objective : Double.NaN);
    if (nodes.getValue() >= 0) {
      call(library, "Highs_getDoubleInfoValue", Integer.class, highs, "mip_dual_bound", bound);
    }
    return new Outcome(proven, objective, bound.getValue(), seconds);
  }

  private static NativeLibrary load(String name) {
    Path folder =
        requireNonNull(
            NativeCache.unpackWithOthers(System.mapLibraryName("jniortools"))
                .orElseThrow()
                .getParent());
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, name + ".*")) {
      return NativeLibrary.getInstance(files.iterator().next().toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void callScip(NativeLibrary library, String name, @Nullable Object... arguments) {
    if (call(library, name, Integer.class, arguments) != SCIP_OKAY) {
      throw new IllegalStateException(name + " failed");
    }
  }

  private static <T> T call(
      NativeLibrary library, String name, Class<T> type, @Nullable Object... arguments) {
    return type.cast(library.getFunction(name).invoke(type, arguments));
  }
}
