package dev.recourse.benchmarks.fuzz;

import com.google.protobuf.Any;
import dev.recourse.job.Job;
import dev.recourse.job.JobForm;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The examples and the samples of stored formats in the repository at {@code root}. */
record FuzzSamples(Path root) {
  /** Jobs of every family as forms: a line that names examples, and then the options. */
  static final List<String> FORMS =
      List.of(
          "depots.cor depots.tim depots.sto\n--method d2 --gap 0.01 --node-limit 9 --name 'a b'",
          "bakery.mps bakery.csv\n--first-stage open_* --cvar-level 0.8 --cvar-weight=0.5",
          "bakery.lp bakery.csv\n--first-stage \"open_*\" --strengthen gmi --time-limit 5",
          "warehouses.txt\n--scenarios 5 --demand-spread 0.1:0.20 --capacity 1e3 --seed 3",
          "border-sensors.txt border-arcs.txt border-trips.txt\n--arcs border-arcs.txt"
              + " --trips border-trips.txt --budget 4 --sensor-factor .5 --normalize-probabilities",
          "roads.csv\n--problem deadline-path --source Depot --sink Harbour --deadline 45"
              + " --lateness-cost 2 --delay-factor 5 --saa --samples 20 --replications 2",
          "roads.csv\n--problem failure-path --two-way --stranded-cost 500 --probability 0.20"
              + " --saa --samples 20 --evaluation-samples 200 --sampling lhs",
          "roads.csv\n--problem deadline-tour --saa --samples 20",
          "sights.csv\n--budget 10.0 --cuts all --prizes 2",
          "sights.csv\n--budget 10 --saa --samples 20",
          "streets.csv\n--capacity 20 --vehicles 09 --ng-size 16",
          "streets.csv\n--capacity 20 --saa --samples 20");

  /** Reads a form like those above, as the service does. Names of no example are left out. */
  Job job(String form) {
    String[] lines = (form + "\n").split("\n", 2);
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (String name : lines[0].split(" ", -1)) {
      if (name.matches("[a-z-]{1,20}\\.[a-z]{1,3}")) {
        Path example = root.resolve("examples").resolve(name);
        if (Files.exists(example)) {
          files.put(name, read(example));
        }
      }
    }
    return JobForm.read(files, Map.of("options", List.of(lines[1])));
  }

  /** Returns a module's samples whose names end with {@code suffix}, in order of their paths. */
  List<byte[]> stored(String module, String suffix) {
    try (Stream<Path> files = Files.walk(root.resolve(module + "/src/test/resources/formats"))) {
      return files
          .filter(file -> file.toString().endsWith(suffix))
          .sorted()
          .map(FuzzSamples::read)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the values of a stored topic. Each record is a key and a value, as in an Any. */
  List<byte[]> topic(String file) throws IOException {
    List<byte[]> values = new ArrayList<>();
    InputStream in = new ByteArrayInputStream(stored("cli", file).get(0));
    while (in.available() > 0) {
      values.add(Any.parseDelimitedFrom(in).getValue().toByteArray());
    }
    return values;
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
