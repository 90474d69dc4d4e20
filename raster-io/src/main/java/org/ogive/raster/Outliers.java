package org.ogive.raster;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds stray vectors by the normalised median test (Westerweel and Scarano 2005), over 5 by 5
 * cells.
 */
public final class Outliers {
  private static final int REACH = 2;
  private static final int FEWEST_NEIGHBOURS = 8;

  /** Well above the usual 2, as narrow ice streams are real. */
  private static final double THRESHOLD = 6;

  private Outliers() {}

  /**
   * Whether a cell differs from its neighbours' median by many times their spread plus some noise,
   * and is like at most one of them.
   */
  public static boolean isStray(Raster raster, int cell, double noise) {
    Grid grid = raster.grid();
    int side = 2 * REACH + 1;
    IntUnaryOperator near =
        k ->
            grid.cell(
                cell % grid.columns() + k % side - REACH, cell / grid.columns() + k / side - REACH);
    double[] around =
        IntStream.range(0, side * side)
            .map(near)
            .filter(other -> other != cell && raster.has(other))
            .mapToDouble(raster::get)
            .sorted()
            .toArray();
    if (around.length < FEWEST_NEIGHBOURS) {
      return false;
    }
    double median = around[around.length / 2];
    double limit =
        THRESHOLD
            * (noise
                + Arrays.stream(around)
                    .map(value -> Math.abs(value - median))
                    .sorted()
                    .toArray()[around.length / 2]);
    double gap = Math.abs(raster.get(cell) - median);
    return gap > limit
        && Arrays.stream(around)
                .filter(value -> Math.abs(value - raster.get(cell)) < 0.75 * gap)
                .count()
            < 2;
  }
}
