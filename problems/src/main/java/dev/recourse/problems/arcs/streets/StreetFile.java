package dev.recourse.problems.arcs.streets;

import static dev.recourse.problems.arcs.streets.StreetNetwork.MOST_JUNCTIONS;
import static dev.recourse.problems.arcs.streets.StreetNetwork.MOST_STREETS;
import static dev.recourse.problems.arcs.streets.StreetNetwork.MOST_TASKS;

import dev.recourse.problems.text.WordReader;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An arc routing problem as its file states it. Options may add to that or replace it. */
public record StreetFile(
    String name, List<Street> streets, Optional<String> depot, Optional<Double> capacity) {
  public static final double LARGEST = 1e9;

  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?im)^\\h*+(ARISTAS_REQ|LISTA_ARISTAS|REQUIRED[ _]EDGES|LIST_REQ|REQ_EDGES)");
  private static final Pattern NUMBERS =
      Pattern.compile(
          "\\s*+(\\d++\\h*+[\\r\\n]\\s*+){2}\\d++\\h++\\d++\\h++[\\d.]++\\h++[\\d.]++\\h*+[\\r\\n]");

  /** Returns whether a file can be nothing but an arc routing problem. */
  public static boolean recognises(InputFile file) {
    String text = file.text();
    return KEYWORD.matcher(text).find()
        || NUMBERS.matcher(text).lookingAt()
        || StreetTable.recognises(file);
  }

  /** Reads the Valencia format, the numeric one or a CSV, or throws {@link BadInput}. */
  public static StreetFile read(InputFile file, Consumer<String> warnings) {
    StreetFile read =
        KEYWORD.matcher(file.text()).find()
            ? ValenciaReader.read(file)
            : StreetTable.read(file, warnings).orElseGet(() -> numeric(file));
    if (read.streets.size() > MOST_STREETS
        || read.streets.stream().filter(Street::required).count() > MOST_TASKS
        || read.junctions().size() > MOST_JUNCTIONS) {
      throw file.error(
          "arc routing takes at most %s junctions and %s streets, of which %s are to be served"
              .formatted(MOST_JUNCTIONS, MOST_STREETS, MOST_TASKS));
    }
    return read;
  }

  public Set<String> junctions() {
    return streets.stream()
        .flatMap(street -> Stream.of(street.from(), street.to()))
        .collect(Collectors.toSet());
  }

  /**
   * Reads the numeric format: the counts of junctions and of streets, a line for each street with
   * its ends (counted from 0), cost and demand, the number of vehicles, and the capacity.
   */
  private static StreetFile numeric(InputFile file) {
    WordReader words = new WordReader(file);
    if (!words.hasNext()) {
      throw file.error("the file is empty");
    }
    String first = words.word("");
    if (!first.matches("\\d+")) {
      throw words.error(
          "expected the Valencia format, the numeric format, or a CSV with the columns from, to, cost and demand");
    }
    int junctions = words.whole(first, "the number of junctions", 1, MOST_JUNCTIONS);
    double count = words.nextNumber("the number of streets", 0, MOST_STREETS);
    List<Street> streets = new ArrayList<>();
    while (streets.size() < count) {
      int from = words.nextWhole("a junction", 0, junctions - 1);
      int to = words.whole(words.word("a junction"), "a junction", 0, junctions - 1);
      double cost = words.number("a cost", 0, LARGEST);
      double demand = words.number("a demand", 0, LARGEST);
      words.endLine("two junctions, a cost and a demand");
      streets.add(new Street(String.valueOf(from), String.valueOf(to), cost, demand, demand > 0));
    }
    words.nextNumber("the number of vehicles", 0, LARGEST);
    words.endLine("the number of vehicles");
    double capacity = words.nextNumber("the capacity", 0, LARGEST);
    return new StreetFile("", streets, Optional.of("0"), Optional.of(capacity));
  }
}
