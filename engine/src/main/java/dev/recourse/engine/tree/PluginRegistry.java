package dev.recourse.engine.tree;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The plugins of one tree by kind, and the time that each has taken. */
final class PluginRegistry {
  final List<Separator> separators;
  final List<LazyConstraint> lazyConstraints;
  final List<Heuristic> heuristics;
  final List<BranchingRule> branchingRules;
  final List<Symmetry> symmetries;
  final @Nullable Pricer pricer;
  final double objectiveStep;

  private final List<NodeThrottle> throttles;
  private final List<? extends Plugin> all;
  private final Map<String, Double> seconds = new TreeMap<>();

  PluginRegistry(List<? extends Plugin> plugins) {
    objectiveStep = plugins.stream().mapToDouble(Plugin::objectiveStep).max().orElse(0);
    separators = ofKind(plugins, Separator.class);
    lazyConstraints = ofKind(plugins, LazyConstraint.class);
    heuristics = ofKind(plugins, Heuristic.class);
    branchingRules = ofKind(plugins, BranchingRule.class);
    symmetries = ofKind(plugins, Symmetry.class);
    throttles = ofKind(plugins, NodeThrottle.class);
    all = plugins;
    List<Pricer> pricers = ofKind(plugins, Pricer.class);
    if (pricers.size() > 1) {
      throw new IllegalArgumentException("a tree takes one pricer, not " + pricers.size());
    }
    pricer = pricers.isEmpty() ? null : pricers.get(0);
  }

  /** Calls a plugin, and adds the time taken to that plugin's total. */
  <T> T timed(Plugin plugin, Supplier<T> call) {
    long start = System.nanoTime();
    T result = call.get();
    seconds.merge(plugin.name(), (System.nanoTime() - start) / 1e9, Double::sum);
    return result;
  }

  int poolCapacity() {
    return separators.stream().mapToInt(Separator::poolCapacity).min().orElse(Separator.USUAL_POOL);
  }

  void begin(SearchContext search) {
    ofKind(all, StartHeuristic.class).forEach(heuristic -> heuristic.begin(search));
  }

  long work() {
    long work = 0;
    for (Plugin plugin : all) {
      work += plugin.work();
    }
    return work;
  }

  void finish() {
    all.forEach(Plugin::finish);
  }

  boolean haveRoom() {
    return throttles.stream().allMatch(NodeThrottle::hasRoom);
  }

  Map<String, Double> seconds() {
    return Collections.unmodifiableMap(new TreeMap<>(seconds));
  }

  private static <T> List<T> ofKind(List<? extends Plugin> plugins, Class<T> kind) {
    return plugins.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
