package org.ogive.layer;

import java.util.stream.IntStream;
import org.ogive.task.BadInputException;

/** Cells whose centres lie on two unevenly spaced axes, each rising or falling throughout. */
public record AxisPlacement(double[] x, double[] y) implements Georeference {
  /** The placement of cells with these centres: affine if they are even, within rounding. */
  public static Georeference of(double[] x, double[] y) {
    double stepX = step(x);
    double stepY = step(y);
    return isEven(x, stepX) && isEven(y, stepY)
        ? AffinePlacement.of(x[0] - stepX / 2, y[0] - stepY / 2, stepX, stepY)
        : new AxisPlacement(x, y);
  }

  private static double step(double[] axis) {
    double step =
        axis.length < 2 ? Double.NaN : (axis[axis.length - 1] - axis[0]) / (axis.length - 1);
    if (!Double.isFinite(step)
        || !IntStream.range(1, axis.length).allMatch(k -> (axis[k] - axis[k - 1]) * step > 0)) {
      throw new BadInputException(
          "its coordinates must rise or fall throughout, over at least two cells.");
    }
    return step;
  }

  private static boolean isEven(double[] axis, double step) {
    return IntStream.range(0, axis.length)
        .allMatch(
            k ->
                Math.abs(axis[k] - axis[0] - k * step)
                    <= Math.max(1e-3 * Math.abs(step), 2 * Math.ulp((float) axis[k])));
  }

  @Override
  public void toWorld(double[] positions) {
    for (int k = 0; k < positions.length; k++) {
      double[] axis = k % 2 == 0 ? x : y;
      int at = Math.max(0, Math.min(axis.length - 2, (int) (positions[k] - 0.5)));
      positions[k] = axis[at] + (positions[k] - 0.5 - at) * (axis[at + 1] - axis[at]);
    }
  }

  @Override
  public void toCells(double[] positions) {
    for (int k = 0; k < positions.length; k++) {
      double[] axis = k % 2 == 0 ? x : y;
      int low = 0;
      int high = axis.length - 1;
      while (high - low > 1) {
        int middle = (low + high) >>> 1;
        if ((positions[k] - axis[middle]) * (axis[1] - axis[0]) >= 0) {
          low = middle;
        } else {
          high = middle;
        }
      }
      positions[k] = low + 0.5 + (positions[k] - axis[low]) / (axis[high] - axis[low]);
    }
  }
}
