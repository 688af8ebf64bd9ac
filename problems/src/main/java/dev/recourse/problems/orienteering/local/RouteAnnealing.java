package dev.recourse.problems.orienteering.local;

import dev.recourse.engine.StopSignal;
import dev.recourse.problems.graph.TwoOptOrOpt;
import dev.recourse.problems.orienteering.places.Places;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Ruin and recreate under simulated annealing. A step removes stops around a random place, or
 * forces places in there. It then shortens the route, drops stops to meet the budget, and refills.
 */
public final class RouteAnnealing {
  /** A step changes few places, and looks at few neighbours of each, so that it stays cheap. */
  private static final int MOST_CHANGED = 12;

  private static final int NEIGHBOURS_TRIED = 8;

  /** The first temperature, as a share of the mean prize of a stop, so that it suits any unit. */
  private static final double TEMPERATURE = 0.4;

  /** Spare time may buy a later visit, so it is valued at this share of the route's rate. */
  private static final double SLACK_WORTH = 0.5;

  private final Places places;
  private final PrizeRoute tour;
  private final PrizeRoute current;
  private final TwoOptOrOpt shortening;
  private final PlaceSelection selection;
  private final boolean[] spared;
  private final SplittableRandom random = new SplittableRandom(1);
  private int[] best = new int[0];
  private double bestPrize;
  private double bestLength;

  public RouteAnnealing(Places places) {
    this.places = places;
    tour = new PrizeRoute(places);
    current = new PrizeRoute(places);
    shortening = new TwoOptOrOpt(tour, tour, places.near, NEIGHBOURS_TRIED);
    selection = new PlaceSelection(tour, shortening);
    spared = new boolean[places.count];
  }

  /** Returns the best route within the budget that is met from a start, which may exceed it. */
  public Optional<int[]> improve(int[] route, int steps, StopSignal stop) {
    bestPrize = -1;
    tour.set(route);
    IntStream.range(0, tour.size - 1).forEach(shortening::touch);
    settle();
    current.copy(tour);
    for (int step = 0;
        step < steps && places.count > 1 && (step % 64 > 0 || !stop.isRaised());
        step++) {
      double prizeRate = current.length > 0 ? current.prize / current.length : 0;
      change(prizeRate);
      settle();
      double temperature = TEMPERATURE * (1 - (double) step / steps) * current.prize / current.size;
      double gain =
          tour.prize - current.prize - SLACK_WORTH * prizeRate * (tour.length - current.length);
      if (tour.slack() >= 0
          && (current.slack() < 0 || gain >= temperature * StrictMath.log(random.nextDouble()))) {
        current.copy(tour);
      } else {
        tour.copy(current);
      }
    }
    return Optional.of(best).filter(unused -> bestPrize >= 0);
  }

  private void change(double prizeRate) {
    int count = 1 + random.nextInt(MOST_CHANGED);
    int kind = random.nextInt(10);
    int seed = random.nextInt(places.count);
    if (kind == 0 && tour.size > 2) {
      // Long stretches go too, or the tour would never give up a region.
      int first = 1 + random.nextInt(tour.size - 2);
      for (int left = 1 + random.nextInt(1 + tour.size / 4);
          left > 0 && first < tour.size - 1;
          left--) {
        selection.drop(first);
      }
    }
    if (tour.position[seed] < 0 || kind == 0) {
      force(seed, kind < 5 ? count : 1);
    } else {
      rebuild(seed, count, prizeRate);
    }
  }

  private void force(int seed, int count) {
    for (int k = -1; k < Math.min(count - 1, places.near[seed].length); k++) {
      int place = k < 0 ? seed : places.near[seed][k];
      spared[place] = tour.position[place] < 0 && selection.add(place, Double.POSITIVE_INFINITY);
    }
  }

  /** Clears a neighbourhood, and visits again, in random order, the places in it that pay. */
  private void rebuild(int seed, int count, double prizeRate) {
    int[] area =
        Arrays.copyOf(places.near[seed], Math.min(2 * count, places.near[seed].length) + 1);
    area[area.length - 1] = seed;
    for (int k = area.length - 1, left = count; k >= 0; k--) {
      int pick = random.nextInt(k + 1);
      int place = area[pick];
      area[pick] = area[k];
      area[k] = place;
      if (tour.position[place] > 0 && place != places.end && left-- > 0) {
        selection.drop(tour.position[place]);
      }
    }
    double timePerPrize = (1 + 3 * random.nextDouble()) / (prizeRate + Double.MIN_NORMAL);
    for (int place : area) {
      if (tour.position[place] < 0) {
        selection.add(place, timePerPrize * places.prize[place]);
      }
    }
  }

  /** Makes the 2-opt and Or-opt moves that gain more than a rounding error. */
  private void shorten() {
    shortening.run(1e-10 * Math.abs(tour.length) + Double.MIN_NORMAL);
  }

  private void settle() {
    shorten();
    selection.repair(spared);
    Arrays.fill(spared, false);
    do {
      shorten();
    } while (selection.fill());
    if (tour.slack() >= 0
        && (tour.prize > bestPrize || (tour.prize == bestPrize && tour.length < bestLength))) {
      // The running sums have rounding errors of their own.
      int[] route = tour.route();
      tour.set(route);
      if (tour.slack() >= 0 && tour.prize >= bestPrize) {
        best = route;
        bestPrize = tour.prize;
        bestLength = tour.length;
      }
    }
  }
}
