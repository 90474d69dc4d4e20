package org.ogive.balance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ogive.optim.Penalty;
import org.ogive.statistics.SoftLog;
import org.ogive.task.Parallel;

/**
 * The weighted mean of ρ((u - o) / scale) + ρ(ln u / o) (Brinkerhoff and Johnson 2015, Eq. 15), for
 * a modelled u and an observed o.
 *
 * <p>The logarithm is taken as asinh(u / floor), which turns linear below the noise and lets u be
 * negative. ρ(r) is r²/2 for small r and grows only logarithmically (Cauchy's loss), so that places
 * which the model cannot fit do not bend it elsewhere.
 *
 * @param weights zero where nothing was observed
 */
public record LinearLogMisfit(double[] observed, double[] weights, double[] floor, double[] scale)
    implements Penalty {
  private static final double KNEE = 0.5;

  /** The share of the model's response that counts as noise. */
  private static final double SOFTNESS = 0.1;

  /** With the weights summing to one, and the root mean square of the observations as the scale. */
  public static LinearLogMisfit of(double[] observed, double[] weights, double[] floor) {
    double total = Arrays.stream(weights).sum();
    double[] shares = Parallel.tabulate(weights.length, i -> weights[i] / total);
    double meanSquare =
        IntStream.range(0, shares.length)
            .filter(i -> shares[i] > 0)
            .mapToDouble(i -> shares[i] * (observed[i] * observed[i] + floor[i] * floor[i]))
            .sum();
    return new LinearLogMisfit(
        observed, shares, floor, Parallel.tabulate(shares.length, i -> Math.sqrt(meanSquare)));
  }

  /**
   * Gentler where the model responds strongly, as at a tongue whose flux is a small difference of
   * large sums. Such places would otherwise be narrow pits in the cost, in which an optimiser
   * sticks.
   */
  public LinearLogMisfit softened(double[] response) {
    return new LinearLogMisfit(
        observed,
        weights,
        Parallel.tabulate(floor.length, i -> Math.hypot(floor[i], SOFTNESS * response[i])),
        Parallel.tabulate(floor.length, i -> Math.hypot(scale[i], SOFTNESS * response[i])));
  }

  private double logarithmic(double[] field, int i) {
    return SoftLog.of(field[i], floor[i]) - SoftLog.of(observed[i], floor[i]);
  }

  private static double loss(double r) {
    return KNEE * KNEE / 2 * Math.log1p(r * r / (KNEE * KNEE));
  }

  private static double slope(double r) {
    return r / (1 + r * r / (KNEE * KNEE));
  }

  @Override
  public double value(double[] field) {
    return Arrays.stream(
            Parallel.tabulate(
                field.length,
                i ->
                    weights[i] == 0
                        ? 0
                        : weights[i]
                            * (loss((field[i] - observed[i]) / scale[i])
                                + loss(logarithmic(field, i)))))
        .sum();
  }

  @Override
  public double[] gradient(double[] field) {
    return Parallel.tabulate(
        field.length,
        i ->
            weights[i] == 0
                ? 0
                : weights[i]
                    * (slope((field[i] - observed[i]) / scale[i]) / scale[i]
                        + slope(logarithmic(field, i))
                            / Math.sqrt(field[i] * field[i] + floor[i] * floor[i])));
  }
}
