package dev.recourse.problems.arcs.streets;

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
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The Valencia format, with Spanish or English keywords. Its vehicle count and its total cost are
 * ignored.
 */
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

  private final String file;
  private final Map<Key, Double> numbers = new EnumMap<>(Key.class);
  private final List<Street> streets = new ArrayList<>();
  private String name = "";
  private Key list = Key.UNUSED;
  private int line;

  private ValenciaReader(String file) {
    this.file = file;
  }

  static StreetFile read(InputFile input) {
    ValenciaReader reader = new ValenciaReader(input.name());
    input.text().lines().forEach(reader::take);
    return reader.result();
  }

  private void take(String raw) {
    line++;
    String text = raw.replace('\u00a0', ' ').strip();
    int colon = text.indexOf(':');
    if (text.isEmpty() || text.startsWith("#")) {
      return;
    }
    if (text.startsWith("(") || Character.isDigit(text.charAt(0))) {
      street(FILLER.matcher(text).replaceAll(" ").strip().split("\\s+", -1));
    } else if (colon >= 0 || Key.of(text) == Key.TASK_LIST || Key.of(text) == Key.OTHER_LIST) {
      header(
          Key.of(colon < 0 ? text : text.substring(0, colon)), text.substring(colon + 1).strip());
    } else if (!text.matches("(?i)END|EOF|NODES\\s+COST\\s+DEMAND")) {
      throw new BadInput(
          file,
          line,
          "expected a keyword with a colon, or a street, and found " + Quoting.quote(text));
    }
  }

  private void header(Key key, String value) {
    switch (key) {
      case NAME -> name = value;
      case TASK_LIST, OTHER_LIST -> list = key;
      case UNUSED -> {}
      case CAPACITY -> numbers.put(key, number(value, "the capacity", 0, StreetFile.LARGEST));
      case DEPOT -> numbers.put(key, whole(value, "the depot", 1, junctions()));
      case JUNCTIONS ->
          numbers.put(
              key, whole(value, "the number of junctions", 1, StreetNetwork.MOST_JUNCTIONS));
      case TASKS, OTHERS ->
          numbers.put(key, whole(value, "the number of streets", 0, StreetNetwork.MOST_STREETS));
    }
  }

  private void street(String[] words) {
    if (words.length != 4 && (words.length != 3 || list == Key.TASK_LIST)) {
      throw new BadInput(file, line, "expected two junctions, a cost and a demand");
    }
    if (streets.size() == StreetNetwork.MOST_STREETS) {
      throw new BadInput(
          file, line, "arc routing takes at most " + StreetNetwork.MOST_STREETS + " streets");
    }
    double demand = words.length == 3 ? 0 : number(words[3], "a demand", 0, StreetFile.LARGEST);
    if (list == Key.OTHER_LIST && demand > 0) {
      throw new BadInput(file, line, "this street has a demand, and is listed as not required");
    }
    streets.add(
        new Street(
            Quoting.plain(whole(words[0], "a junction", 1, junctions())),
            Quoting.plain(whole(words[1], "a junction", 1, junctions())),
            number(words[2], "a cost", 0, StreetFile.LARGEST),
            demand,
            list == Key.TASK_LIST || demand > 0));
  }

  private StreetFile result() {
    int tasks = numbers.getOrDefault(Key.TASKS, -1.0).intValue();
    int others = numbers.getOrDefault(Key.OTHERS, -1.0).intValue();
    // A single list has the required streets first, which tells those without a demand from the
    // others.
    if (list == Key.UNUSED
        && streets.stream().skip(Math.max(0, tasks)).noneMatch(Street::required)) {
      for (int k = 0; k < Math.min(tasks, streets.size()); k++) {
        Street street = streets.get(k);
        streets.set(
            k, new Street(street.from(), street.to(), street.cost(), street.demand(), true));
      }
    }
    long required = streets.stream().filter(Street::required).count();
    requireCount("required", tasks, required);
    requireCount("other", others, streets.size() - required);
    if (list != Key.UNUSED && !numbers.containsKey(Key.DEPOT)) {
      throw new BadInput(file, line, "the file ends before its depot is named");
    }
    return new StreetFile(
        name,
        streets,
        Optional.of(Quoting.plain(numbers.getOrDefault(Key.DEPOT, 1.0))),
        Optional.ofNullable(numbers.get(Key.CAPACITY))
            .map(OptionalDouble::of)
            .orElse(OptionalDouble.empty()));
  }

  private void requireCount(String kind, int announced, long listed) {
    if (announced >= 0 && announced != listed) {
      throw new BadInput(
          file,
          line,
          "%s %s streets are announced, and %s are listed".formatted(announced, kind, listed));
    }
  }

  private double junctions() {
    return numbers.getOrDefault(Key.JUNCTIONS, (double) StreetNetwork.MOST_JUNCTIONS);
  }

  private double whole(String word, String what, double least, double most) {
    double value = number(word, what, least, most);
    if (value != Math.rint(value)) {
      throw new BadInput(file, line, what + " must be a whole number, not " + Quoting.quote(word));
    }
    return value;
  }

  private double number(String word, String what, double least, double most) {
    double value =
        Quoting.DECIMAL.matcher(word).matches() ? Double.parseDouble(word) + 0.0 : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw new BadInput(
          file,
          line,
          "%s must be a number from %s to %s, not %s"
              .formatted(what, Quoting.plain(least), Quoting.plain(most), Quoting.quote(word)));
    }
    return value;
  }
}
