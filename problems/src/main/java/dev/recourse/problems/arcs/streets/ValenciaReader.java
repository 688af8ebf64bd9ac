package dev.recourse.problems.arcs.streets;

import static dev.recourse.problems.arcs.streets.StreetFile.LARGEST;
import static dev.recourse.problems.arcs.streets.StreetNetwork.MOST_JUNCTIONS;
import static dev.recourse.problems.arcs.streets.StreetNetwork.MOST_STREETS;

import dev.recourse.problems.text.WordReader;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Quoting;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the Valencia format, in Spanish or English. Its vehicles and total cost are ignored. */
final class ValenciaReader {
  private enum Key {
    NAME("NOMBRE", "NAME"),
    JUNCTIONS("VERTICES", "NODES"),
    TASKS("ARISTASREQ", "REQUIREDEDGES", "REQEDGES"),
    OTHERS("ARISTASNOREQ", "NONREQUIREDEDGES", "NOREQEDGES", "NONREQEDGES"),
    CAPACITY("CAPACIDAD", "CAPACITY"),
    DEPOT("DEPOSITO", "DEPOT"),
    TASK_LIST("LISTAARISTASREQ", "LISTREQEDGES", "LISTREQUIREDEDGES"),
    OTHER_LIST("LISTAARISTASNOREQ", "LISTNOREQEDGES", "LISTNONREQEDGES", "LISTNONREQUIREDEDGES"),
    UNUSED;

    private final String spellings;

    Key(String... spellings) {
      this.spellings = String.join("|", spellings);
    }

    static Key of(String words) {
      String letters =
          Normalizer.normalize(words, Normalizer.Form.NFD)
              .toUpperCase(Locale.ROOT)
              .replaceAll("[^A-Z]", "");
      return Stream.of(values())
          .filter(key -> letters.matches(key.spellings))
          .findFirst()
          .orElse(UNUSED);
    }
  }

  private static final Pattern FILLER = Pattern.compile("(?i)[(),]|\\b(coste?|demanda?)\\b");

  private final WordReader words;
  private final Map<Key, Integer> numbers = new EnumMap<>(Key.class);
  private final List<Street> streets = new ArrayList<>();
  private String name = "";
  private Optional<Double> capacity = Optional.empty();

  /** The keyword that opened the current list of streets, if any did. */
  private Key list = Key.UNUSED;

  private ValenciaReader(WordReader words) {
    this.words = words;
  }

  static StreetFile read(InputFile file) {
    ValenciaReader reader = new ValenciaReader(new WordReader(file));
    while (reader.words.hasNext()) {
      reader.readLine(reader.words.restOfLine().replace('\u00a0', ' ').strip());
    }
    return reader.result(
        cause -> new BadInput(file.name(), (int) file.text().lines().count(), cause));
  }

  private void readLine(String text) {
    int colon = text.indexOf(':');
    if (text.startsWith("(") || Character.isDigit(text.charAt(0))) {
      readStreet(FILLER.matcher(text).replaceAll(" ").strip().split("\\s+", -1));
    } else if (colon >= 0) {
      readHeader(Key.of(text.substring(0, colon)), text.substring(colon + 1).strip());
    } else if (Key.of(text) == Key.TASK_LIST || Key.of(text) == Key.OTHER_LIST) {
      list = Key.of(text);
    } else if (!text.matches("(?i)END|EOF|NODES\\s+COST\\s+DEMAND")) {
      throw words.error(
          "expected a keyword with a colon, or a street, and found " + Quoting.quote(text));
    }
  }

  private void readHeader(Key key, String value) {
    switch (key) {
      case NAME -> name = value;
      case TASK_LIST, OTHER_LIST -> list = key;
      case UNUSED -> {}
      case CAPACITY -> capacity = Optional.of(words.parse(value, "the capacity", 0, LARGEST));
      case DEPOT -> numbers.put(key, junction(value, "the depot"));
      case JUNCTIONS ->
          numbers.put(key, words.whole(value, "the number of junctions", 1, MOST_JUNCTIONS));
      case TASKS, OTHERS ->
          numbers.put(key, words.whole(value, "the number of streets", 0, MOST_STREETS));
    }
  }

  private void readStreet(String[] fields) {
    if (fields.length != 4 && (fields.length != 3 || list == Key.TASK_LIST)) {
      throw words.error("expected two junctions, a cost and a demand");
    }
    if (streets.size() == MOST_STREETS) {
      throw words.error("arc routing takes at most " + MOST_STREETS + " streets");
    }
    double demand = fields.length == 3 ? 0 : words.parse(fields[3], "a demand", 0, LARGEST);
    if (list == Key.OTHER_LIST && demand > 0) {
      throw words.error("this street has a demand, and is listed as not required");
    }
    String from = String.valueOf(junction(fields[0], "a junction"));
    String to = String.valueOf(junction(fields[1], "a junction"));
    double cost = words.parse(fields[2], "a cost", 0, LARGEST);
    streets.add(new Street(from, to, cost, demand, list == Key.TASK_LIST || demand > 0));
  }

  private int junction(String word, String what) {
    return words.whole(word, what, 1, numbers.getOrDefault(Key.JUNCTIONS, MOST_JUNCTIONS));
  }

  private StreetFile result(Function<String, BadInput> errorAtEnd) {
    int tasks = numbers.getOrDefault(Key.TASKS, 0);
    // A file with one list has its required streets first, even those that have no demand.
    if (list == Key.UNUSED && streets.stream().skip(tasks).noneMatch(Street::required)) {
      streets
          .subList(0, Math.min(tasks, streets.size()))
          .replaceAll(old -> new Street(old.from(), old.to(), old.cost(), old.demand(), true));
    }
    for (boolean required : new boolean[] {true, false}) {
      Integer announced = numbers.get(required ? Key.TASKS : Key.OTHERS);
      long listed = streets.stream().filter(street -> street.required() == required).count();
      if (announced != null && announced != listed) {
        throw errorAtEnd.apply(
            "%s %s streets are announced, and %s are listed"
                .formatted(announced, required ? "required" : "other", listed));
      }
    }
    if (list != Key.UNUSED && !numbers.containsKey(Key.DEPOT)) {
      throw errorAtEnd.apply("the file ends before its depot is named");
    }
    String depot = String.valueOf(numbers.getOrDefault(Key.DEPOT, 1));
    return new StreetFile(name, streets, Optional.of(depot), capacity);
  }
}
