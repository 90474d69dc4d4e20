package org.ogive.optim;

import java.util.Arrays;
import java.util.function.Supplier;

/** A differentiable function to be minimised. */
@FunctionalInterface
public interface Objective {
  Evaluation at(double[] point);

  /**
   * The function at one point.
   *
   * @param terms the parts whose sum is the value
   * @param gradient the partial derivatives, computed only if they are asked for
   */
  record Evaluation(double[] terms, Supplier<double[]> gradient) {
    public double value() {
      return Arrays.stream(terms).sum();
    }
  }
}
