package dev.recourse.benchmarks.planning;

import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Writes the Markdown table of a race a row at a time, and keeps its verdict. */
final class RaceTable {
  static final String HEADER =
      "| Model | Scenarios | Recourse LP | Best plan | Recourse | HiGHS | Its method | Ratio |\n"
          + "|---|--:|--:|--:|--:|--:|---|--:|";

  private final double limit;
  private final List<Double> ratios = new ArrayList<>();
  private boolean wrong;

  RaceTable(double limit) {
    this.limit = limit;
  }

  /** Compares Recourse with the fastest of HiGHS's runs, and checks it against them all. */
  String row(TwoStageModel model, RaceResult own, List<RaceResult> peers) {
    RaceResult peer =
        peers.stream()
            .min(
                Comparator.comparing(RaceResult::ending)
                    .thenComparingDouble(run -> run.secondsOr(limit)))
            .orElseThrow();
    CoreModel core = model.core();
    double best = Double.compare(own.plan(), peer.plan()) < 0 ? own.plan() : peer.plan();
    boolean contradicted = peers.stream().anyMatch(own::contradicts);
    wrong |= contradicted;
    return String.format(
        Locale.ROOT,
        "| `%s` | %,d | %,d x %,d | %s | %s | %s | %s | %s |",
        core.name(),
        model.scenarios(),
        core.constraints().size() - core.firstConstraints(),
        core.variables().size() - core.firstVariables(),
        Double.isFinite(best) ? String.format(Locale.ROOT, "%,.0f", core.sense().orient(best)) : "",
        own.summary(),
        peer.summary(),
        peer.solver(),
        contradicted ? "WRONG" : recordRatio(own, peer));
  }

  boolean hasContradiction() {
    return wrong;
  }

  String conclusion() {
    if (wrong) {
      return "WRONG: one solver's bound rules out the other's plan.";
    }
    if (ratios.isEmpty()) {
      return "Neither solver proved an optimum within the limit.";
    }
    return String.format(
        Locale.ROOT,
        "The geometric mean of HiGHS's time over Recourse's is %.2f, on the %d of these models that"
            + " either solved. A run without a proof counts as the limit.",
        Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()),
        ratios.size());
  }

  private String recordRatio(RaceResult own, RaceResult peer) {
    if (!own.proven() && !peer.proven()) {
      return "";
    }
    double ratio = peer.secondsOr(limit) / own.secondsOr(limit);
    ratios.add(ratio);
    String side = !peer.proven() ? "Over " : own.proven() ? "" : "Under ";
    return side + String.format(Locale.ROOT, "%.2f", ratio);
  }
}
