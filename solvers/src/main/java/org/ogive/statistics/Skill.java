package org.ogive.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How well modelled values match observed ones that span decades.
 *
 * @param logCorrelation Pearson's correlation of their logarithms
 * @param withinFactorTwo the fraction of pairs whose ratio is between a half and two
 * @param medianRatio of modelled to observed
 */
public record Skill(int count, double logCorrelation, double withinFactorTwo, double medianRatio) {
  /** A modelled value counts as at least this fraction of the least observation. */
  private static final double FLOOR = 0.05;

  /** Compares pairs whose observations are positive. With no pairs the figures are NaN. */
  public static Skill of(double[] modelled, double[] observed) {
    int count = observed.length;
    double least = FLOOR * Arrays.stream(observed).min().orElse(1);
    double[] a = Arrays.stream(modelled).map(value -> Math.log(Math.max(least, value))).toArray();
    double[] b = Arrays.stream(observed).map(Math::log).toArray();
    double[] ratios =
        IntStream.range(0, count).mapToDouble(k -> modelled[k] / observed[k]).sorted().toArray();
    return new Skill(
        count,
        covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b)),
        Arrays.stream(ratios).filter(ratio -> ratio >= 0.5 && ratio <= 2).count() / (double) count,
        count == 0 ? Double.NaN : ratios[count / 2]);
  }

  private static double covariance(double[] a, double[] b) {
    double meanA = Arrays.stream(a).average().orElse(0);
    double meanB = Arrays.stream(b).average().orElse(0);
    return IntStream.range(0, a.length).mapToDouble(k -> (a[k] - meanA) * (b[k] - meanB)).sum();
  }
}
