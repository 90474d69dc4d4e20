package org.ogive.statistics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A standard error that is log-linear in some features, fitted to known errors and scaled so that
 * 68% of them lie within it. Features are held to the range that it was fitted on.
 */
public final class ErrorModel {
  private static final double WITHIN_ONE_SIGMA = 0.6827;
  private static final double RIDGE = 0.02;

  private final List<DoubleSummaryStatistics> ranges;
  private final double[] slopes;
  private final double scale;

  /** Takes at least one error, and the features of each. */
  public ErrorModel(double[] errors, List<double[]> features) {
    int count = features.get(0).length;
    ranges =
        IntStream.range(0, count)
            .mapToObj(k -> features.stream().mapToDouble(row -> row[k]).summaryStatistics())
            .toList();
    double least = 1e-12 + 0.05 * Arrays.stream(errors).map(Math::abs).average().orElseThrow();
    DMatrixRMaj normal = new DMatrixRMaj(count, count);
    DMatrixRMaj load = new DMatrixRMaj(count, 1);
    for (int n = 0; n < errors.length; n++) {
      for (int a = 0; a < count; a++) {
        load.add(a, 0, centred(features.get(n), a) * Math.log(least + Math.abs(errors[n])));
        for (int b = 0; b < count; b++) {
          normal.add(
              a,
              b,
              centred(features.get(n), a) * centred(features.get(n), b) + (a == b ? RIDGE : 0));
        }
      }
    }
    DMatrixRMaj solved = new DMatrixRMaj(count, 1);
    CommonOps_DDRM.solve(normal, load, solved);
    slopes = solved.data;
    scale =
        IntStream.range(0, errors.length)
            .mapToDouble(n -> Math.abs(errors[n]) / shape(features.get(n)))
            .sorted()
            .toArray()[(int) (WITHIN_ONE_SIGMA * errors.length)];
  }

  private double centred(double[] features, int k) {
    DoubleSummaryStatistics range = ranges.get(k);
    return Math.max(range.getMin(), Math.min(range.getMax(), features[k])) - range.getAverage();
  }

  private double shape(double[] features) {
    return Math.exp(
        IntStream.range(0, slopes.length).mapToDouble(k -> slopes[k] * centred(features, k)).sum());
  }

  public double at(double[] features) {
    return scale * shape(features);
  }
}
