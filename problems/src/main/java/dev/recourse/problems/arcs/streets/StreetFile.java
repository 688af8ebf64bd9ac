package dev.recourse.problems.arcs.streets;

import dev.recourse.problems.text.WordReader;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a file says of a problem. Options may add to that or replace it. */
public record StreetFile(
    String name, List<Street> streets, Optional<String> depot, OptionalDouble capacity) {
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
    if (read.streets.size() > StreetNetwork.MOST_STREETS
        || read.streets.stream().filter(Street::required).count() > StreetNetwork.MOST_TASKS
        || read.junctions().size() > StreetNetwork.MOST_JUNCTIONS) {
      throw new BadInput(
          file.name(),
          "arc routing takes at most %s junctions and %s streets, of which %s are to be served"
              .formatted(
                  StreetNetwork.MOST_JUNCTIONS,
                  StreetNetwork.MOST_STREETS,
                  StreetNetwork.MOST_TASKS));
    }
    return read;
  }

  public Set<String> junctions() {
    return streets.stream()
        .flatMap(street -> Stream.of(street.from(), street.to()))
        .collect(Collectors.toSet());
  }

  /**
   * The counts of junctions and streets; each street's ends from 0, cost and demand; the vehicles;
   * the capacity.
   */
  private static StreetFile numeric(InputFile file) {
    WordReader words = new WordReader(file);
    if (!words.hasNext()) {
      throw new BadInput(file.name(), "the file is empty");
    }
    String first = words.word("");
    if (!first.matches("\\d+")) {
      throw words.error(
          "expected the Valencia format, the numeric format, or a CSV with the columns from, to, cost and demand");
    }
    double junctions =
        words.parse(first, "the number of junctions", 1, StreetNetwork.MOST_JUNCTIONS);
    words.hasNext();
    double count = words.number("the number of streets", 0, StreetNetwork.MOST_STREETS);
    List<Street> streets = new ArrayList<>();
    while (streets.size() < count) {
      words.hasNext();
      String from = junction(words, junctions);
      String to = junction(words, junctions);
      double cost = words.number("a cost", 0, LARGEST);
      double demand = words.number("a demand", 0, LARGEST);
      words.endLine("two junctions, a cost and a demand");
      streets.add(new Street(from, to, cost, demand, demand > 0));
    }
    words.hasNext();
    words.number("the number of vehicles", 0, LARGEST);
    words.endLine("the number of vehicles");
    words.hasNext();
    return new StreetFile(
        "", streets, Optional.of("0"), OptionalDouble.of(words.number("the capacity", 0, LARGEST)));
  }

  private static String junction(WordReader words, double junctions) {
    double number = words.number("a junction", 0, junctions - 1);
    if (number != Math.rint(number)) {
      throw words.error("a junction must be a whole number");
    }
    return Quoting.plain(number);
  }
}
