package dev.recourse.api;

/**
 * Your own way to cost a plan in a scenario, in place of a second stage; see {@link
 * Model#setRecourse}.
 *
 * <p>It is found through {@link java.util.ServiceLoader}, so it must be on the class path of every
 * worker. Each thread gets its own instance.
 */
public interface RecourseFunction {
  /** Returns the name by which a model calls it. */
  String name();

  /**
   * Returns the cost. It must be finite and convex in {@code plan} within the variables' bounds,
   * between whole values too, and depend on the arguments alone. Otherwise a plan may wrongly be
   * called optimal.
   *
   * @param slope zeros, to be overwritten by a subgradient of the cost at {@code plan}
   */
  double cost(double[] plan, double[] random, double[] slope);
}
