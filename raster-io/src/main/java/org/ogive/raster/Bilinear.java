package org.ogive.raster;

/** Interpolation between cell centres that leaves out missing cells. */
public final class Bilinear {
  private Bilinear() {}

  /** Values by cell, NaN where missing or out of range. */
  @FunctionalInterface
  public interface Lookup {
    double get(int column, int row);
  }

  /** The value at a position in cell coordinates. */
  public static double at(double column, double row, Lookup cells) {
    int left = (int) Math.floor(column - 0.5);
    int top = (int) Math.floor(row - 0.5);
    double s = column - 0.5 - left;
    double t = row - 0.5 - top;
    double sum = 0;
    double weights = 0;
    for (int k = 0; k < 4; k++) {
      double value = cells.get(left + k % 2, top + k / 2);
      if (!Double.isNaN(value)) {
        double weight = (k % 2 == 0 ? 1 - s : s) * (k < 2 ? 1 - t : t);
        sum += weight * value;
        weights += weight;
      }
    }
    return sum / weights;
  }
}
