package org.ogive.optim;

import org.ogive.task.Parallel;

/**
 * The box that unknowns must stay in, and the weight of each in the inner product. With the lumped
 * mass matrix as the weights, a finer mesh does not need more iterations.
 */
public record Bounds(double[] lower, double[] upper, double[] weights) {
  /** The same limits for every unknown. */
  public static Bounds uniform(double lower, double upper, double[] weights) {
    return new Bounds(
        Parallel.tabulate(weights.length, i -> lower),
        Parallel.tabulate(weights.length, i -> upper),
        weights);
  }

  double clamp(int i, double value) {
    return Math.max(lower[i], Math.min(upper[i], value));
  }
}
