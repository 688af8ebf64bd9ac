package dev.recourse.problems.interdiction;

import dev.recourse.problems.interdiction.InterdictionNetwork.Arc;
import dev.recourse.problems.interdiction.InterdictionNetwork.Trip;
import dev.recourse.problems.text.WordReader;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.Quoting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the three files of a network. Nodes are named by any word. */
final class NetworkReader {
  static final int MOST_ARCS = 1_000_000;

  /** The most pairs of a trip and a place for a sensor. */
  static final int MOST_PAIRS = 10_000_000;

  /** Probabilities that miss a sum of one by more than this are rescaled with a warning. */
  private static final double ROUNDING = 1e-6;

  /** A greater miss than this is an error, unless the user asks for rescaling. */
  private static final double TOLERATED = 0.01;

  private final Map<String, Integer> nodes = new LinkedHashMap<>();
  private final List<Arc> arcs = new ArrayList<>();
  private int sensors;

  /**
   * Reads lines of {@code from to r q}: the chances of passing unseen without and with a sensor.
   *
   * @param factor if present, q is this share of r, and the file need not have it
   */
  void readSensors(InputFile file, Optional<Double> factor) {
    WordReader words = new WordReader(file);
    while (words.hasNext()) {
      Arc arc = arc(words);
      String what = "the chance of passing a sensor unseen";
      double watched =
          factor.isEmpty() ? words.number(what, 0, arc.open()) : factor.get() * arc.open();
      if (factor.isPresent() && words.hasNextOnLine()) {
        words.number(what, 0, 1); // The factor replaces it, but it must still be a chance.
      }
      words.endLine("'from to r q'");
      arcs.add(new Arc(arc.from(), arc.to(), arc.open(), watched));
    }
    sensors = arcs.size();
    if (sensors == 0) {
      throw file.error("lists no arc that can have a sensor");
    }
  }

  /** Reads lines of {@code from to r}, after the sensors. */
  void readArcs(InputFile file) {
    WordReader words = new WordReader(file);
    while (words.hasNext()) {
      arcs.add(arc(words));
      words.endLine("'from to r'");
    }
  }

  /** Reads lines of {@code origin destination probability}, last, and returns the network. */
  InterdictionNetwork readTrips(InputFile file, boolean normalize, Consumer<String> warnings) {
    WordReader words = new WordReader(file);
    List<Trip> trips = new ArrayList<>();
    while (words.hasNext()) {
      int origin = knownNode(words, "the origin");
      int destination = knownNode(words, "the destination");
      double probability = words.number("the trip's probability", 0, normalize ? 1e15 : 1);
      trips.add(new Trip(origin, destination, probability));
      words.endLine("'origin destination probability'");
      if ((long) trips.size() * (sensors + 2) > MOST_PAIRS) {
        throw words.error("trips times places for sensors is limited to about " + MOST_PAIRS);
      }
    }
    double sum = trips.stream().mapToDouble(Trip::probability).sum();
    if (sum == 0) {
      throw file.error("lists no trip with a probability above zero");
    }
    String miss = String.format(Locale.ROOT, "the probabilities sum to %.6g", sum);
    if (Math.abs(sum - 1) > TOLERATED && !normalize) {
      throw file.error(miss + "; --normalize-probabilities rescales them");
    }
    if (Math.abs(sum - 1) > ROUNDING) {
      warnings.accept(file.name() + ": " + miss + ", and are rescaled");
    }
    trips.replaceAll(trip -> new Trip(trip.origin(), trip.destination(), trip.probability() / sum));
    trips.sort(Comparator.comparingInt(Trip::destination));
    return new InterdictionNetwork(
        List.copyOf(nodes.keySet()), List.copyOf(arcs), sensors, List.copyOf(trips));
  }

  private Arc arc(WordReader words) {
    int from = nodes.computeIfAbsent(words.word("the arc's start"), unused -> nodes.size());
    int to = nodes.computeIfAbsent(words.word("the arc's end"), unused -> nodes.size());
    double open = words.number("the chance of passing unseen", 0, 1);
    if (arcs.size() == MOST_ARCS) {
      throw words.error("the arcs are limited to " + MOST_ARCS);
    }
    return new Arc(from, to, open, open);
  }

  private int knownNode(WordReader words, String what) {
    String name = words.word(what);
    Integer node = nodes.get(name);
    if (node == null) {
      String hint = NearestNames.hint(name, nodes.keySet());
      throw words.error(what + " " + Quoting.quote(name) + " is on no arc" + hint);
    }
    return node;
  }
}
