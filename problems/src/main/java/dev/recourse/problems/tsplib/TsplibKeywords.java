package dev.recourse.problems.tsplib;

import dev.recourse.problems.text.WordReader;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.Quoting;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keywords of a TSPLIB file. People also put them after sections, so they are read first. */
final class TsplibKeywords {
  static final String END = "EOF";

  private static final String EXPLICIT = "EXPLICIT";
  private static final String FORMAT = "EDGE_WEIGHT_FORMAT";
  private static final String WEIGHT_TYPE = "EDGE_WEIGHT_TYPE";
  private static final String COST_LIMIT = "COST_LIMIT";

  /** The keywords that are used, or that only describe the file. Any other draws a warning. */
  private static final List<String> KNOWN =
      List.of(
          "NAME",
          "TYPE",
          "COMMENT",
          "DIMENSION",
          WEIGHT_TYPE,
          FORMAT,
          "NODE_COORD_TYPE",
          "DISPLAY_DATA_TYPE");

  /** Zero if the file does not say. */
  int nodes;

  /** Null if the distances are listed. */
  @Nullable WeightType weightType;

  OptionalDouble costLimit = OptionalDouble.empty();

  private final WordReader words;
  private final boolean withPrizes;
  private final Map<String, String> values = new HashMap<>();

  /** Reads the keywords of a whole file, and passes over the other lines. */
  TsplibKeywords(WordReader words, boolean withPrizes) {
    this.words = words;
    this.withPrizes = withPrizes;
    while (words.hasNext()) {
      String first = words.word("a keyword");
      String key = key(first);
      if (key.equals(END)) {
        break;
      }
      if (Character.isLetter(first.charAt(0)) && !isSection(key)) {
        readValue(key, first.replaceFirst("^[^:]*", ""));
      }
      words.restOfLine();
    }
  }

  /** Returns the keyword that a line's first word holds. */
  static String key(String word) {
    int colon = word.indexOf(':');
    return (colon < 0 ? word : word.substring(0, colon)).toUpperCase(Locale.ROOT);
  }

  static boolean isSection(String key) {
    return key.endsWith("_SECTION");
  }

  String name() {
    return values.getOrDefault("NAME", "");
  }

  boolean isUsed(String key) {
    return KNOWN.contains(key) || (withPrizes && key.equals(COST_LIMIT));
  }

  /** Refuses a section, at which {@code cursor} stands, if the file does not say how to read it. */
  void requireLayout(WordReader cursor, String section) {
    String missing = nodes == 0 ? "DIMENSION" : values.containsKey(WEIGHT_TYPE) ? "" : WEIGHT_TYPE;
    if (!missing.isEmpty()) {
      List<String> unused =
          NearestNames.of(missing, values.keySet()).stream().filter(key -> !isUsed(key)).toList();
      String hint =
          unused.isEmpty() ? "" : "; is " + Quoting.quote(unused.get(0)) + " meant for it?";
      throw cursor.error(
          "the file has no %s, which %s needs%s".formatted(missing, Quoting.quote(section), hint));
    }
  }

  MatrixFormat format(WordReader cursor) {
    return constant(cursor, MatrixFormat.values(), FORMAT, values.getOrDefault(FORMAT, ""), "");
  }

  private void readValue(String key, String start) {
    StringBuilder rest = new StringBuilder(start);
    while (words.hasNextOnLine()) {
      rest.append(' ').append(words.word(key));
    }
    String value = rest.toString().replaceFirst("^\\s*:?", "").strip();
    String word = value.replaceFirst(" .*", "").toUpperCase(Locale.ROOT);
    String earlier = values.put(key, key.equals("NAME") ? value : word);
    if (earlier != null
        && !earlier.equals(word)
        && key.matches("DIMENSION|COST_LIMIT|EDGE_WEIGHT_.*")) {
      throw words.error(key + " is given twice");
    }
    if (key.equals("DIMENSION")) {
      nodes = words.whole(word, "DIMENSION", 2, TsplibInstance.MOST_NODES);
    } else if (withPrizes && key.equals(COST_LIMIT)) {
      costLimit =
          OptionalDouble.of(
              words.parse(word, key, 0, TsplibReader.LARGEST * TsplibInstance.MOST_NODES));
    } else if (key.equals("TYPE") && word.matches("ATSP|SOP|HCP|TOUR")) {
      throw words.error("a file of TYPE " + word + " has no symmetric distances");
    } else if (key.equals(WEIGHT_TYPE) && !word.equals(EXPLICIT)) {
      weightType = constant(words, WeightType.values(), key, word, EXPLICIT + ", ");
    }
  }

  private static <T extends Enum<T>> T constant(
      WordReader cursor, T[] known, String key, String word, String others) {
    List<String> names = Stream.of(known).map(Enum::name).toList();
    if (!names.contains(word)) {
      String choices = others + String.join(", ", names);
      throw cursor.error(key + " must be one of " + choices + ", not " + Quoting.quote(word));
    }
    return known[names.indexOf(word)];
  }
}
