package org.ogive.statistics;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ogive.linalg.Analysis;
import org.ogive.linalg.Factorisation;
import org.ogive.linalg.SparseMatrix;
import org.ogive.linalg.SparsePattern;
import org.ogive.meshing.IntList;
import org.ogive.task.Parallel;
import org.ogive.task.Progress;

/**
 * Fills the unknown cells of a region on a grid with a spline in tension, which passes through the
 * known ones. It minimises Σ |∇f|² + s² |∇∇f|² over the region, so nothing crosses a cell outside
 * it. A part with no known cell gets the mean of the known ones.
 */
public final class GridSpline {
  private static final double PULL_TO_MEAN = 1e-9;

  private final int columns;
  private final int size;
  private final double stiffness;
  private final double reach;
  private final IntPredicate region;
  private final IntPredicate known;
  private final int[] unknown;
  private final @Nullable Factorisation factors;

  /**
   * Cells are numbered row by row. The stiffness s is the length, in cells, below which the spline
   * is a thin plate and not a membrane.
   */
  public GridSpline(
      int columns,
      int rows,
      IntPredicate region,
      IntPredicate known,
      double stiffness,
      Progress progress) {
    this(columns, rows, region, known, stiffness, Double.POSITIVE_INFINITY, progress);
  }

  /** The same spline, but fading to zero over some cells from the known ones. */
  public GridSpline fading(double cells, Progress progress) {
    return new GridSpline(columns, size / columns, region, known, stiffness, cells, progress);
  }

  private GridSpline(
      int columns,
      int rows,
      IntPredicate region,
      IntPredicate known,
      double stiffness,
      double reach,
      Progress progress) {
    this.stiffness = stiffness;
    this.reach = reach;
    this.columns = columns;
    this.size = columns * rows;
    this.region = region;
    this.known = known;
    unknown =
        IntStream.range(0, size).filter(cell -> region.test(cell) && !known.test(cell)).toArray();
    factors = unknown.length == 0 ? null : factorise(progress);
  }

  private int neighbour(int cell, int side) {
    return neighbour(cell, side, columns, size, region);
  }

  /** The cell beside another in the region, or -1. */
  private static int neighbour(int cell, int side, int columns, int size, IntPredicate region) {
    int other =
        side < 2
            ? cell + (2 * side - 1) * columns
            : cell % columns == (side == 2 ? 0 : columns - 1) ? -1 : cell + 2 * side - 5;
    return other >= 0 && other < size && region.test(other) ? other : -1;
  }

  private interface Entries {
    void add(int cell, double weight);
  }

  private int beyond(int cell, int side) {
    return cell < 0 ? -1 : neighbour(cell, side);
  }

  /** Adds a multiple of a second difference, if all its cells are in the region. */
  private static void difference(double weight, int a, int b, int c, int d, Entries entries) {
    if (a >= 0 && b >= 0 && c >= 0 && d >= 0) {
      entries.add(a, weight);
      entries.add(b, -weight);
      entries.add(c, -weight);
      entries.add(d, weight);
    }
  }

  /** The derivative of half the energy by one cell's value. */
  private void row(int cell, Entries entries) {
    double bending = stiffness * stiffness;
    entries.add(cell, PULL_TO_MEAN + 1 / (reach * reach));
    for (int side = 0; side < 4; side++) {
      int next = neighbour(cell, side);
      if (next >= 0) {
        entries.add(cell, 1);
        entries.add(next, -1);
      }
      difference(bending, cell, next, next, beyond(next, side), entries);
      difference(-bending, next, cell, cell, neighbour(cell, side ^ 1), entries);
      for (int across = 2; side < 2 && across < 4; across++) {
        difference(2 * bending, cell, next, neighbour(cell, across), beyond(next, across), entries);
      }
    }
  }

  private Factorisation factorise(Progress progress) {
    int[] starts = new int[unknown.length + 1];
    IntList slots = new IntList();
    DoubleStream.Builder values = DoubleStream.builder();
    Map<Integer, Double> row = new TreeMap<>();
    for (int k = 0; k < unknown.length; k++) {
      if (k % 4096 == 0) {
        progress.report("Interpolating", 0);
      }
      row.clear();
      row(unknown[k], (cell, weight) -> row.merge(cell, weight, Double::sum));
      row.forEach(
          (cell, weight) -> {
            if (!known.test(cell)) {
              slots.add(Arrays.binarySearch(unknown, cell));
              values.add(weight);
            }
          });
      starts[k + 1] = slots.size();
    }
    SparsePattern pattern = new SparsePattern(starts, slots.toArray());
    return new Analysis(
            pattern,
            Parallel.tabulate(unknown.length, k -> unknown[k] % columns),
            Parallel.tabulate(unknown.length, k -> Math.floorDiv(unknown[k], columns)),
            progress)
        .cholesky(new SparseMatrix(pattern, values.build().toArray()), progress);
  }

  /** Values for all cells, from those at the known ones; NaN outside the region. */
  public double[] fill(IntToDoubleFunction value) {
    double[] filled =
        Parallel.tabulate(
            size,
            cell -> region.test(cell) && known.test(cell) ? value.applyAsDouble(cell) : Double.NaN);
    if (factors != null) {
      double mean =
          Double.isFinite(reach)
              ? 0
              : Arrays.stream(filled).filter(Double::isFinite).average().orElse(0);
      double[] load =
          Parallel.tabulate(
              unknown.length,
              k -> {
                double[] sum = {0};
                row(
                    unknown[k],
                    (cell, weight) ->
                        sum[0] -= known.test(cell) ? weight * (filled[cell] - mean) : 0);
                return sum[0];
              });
      double[] solved = factors.solve(load).values();
      IntStream.range(0, solved.length).forEach(k -> filled[unknown[k]] = mean + solved[k]);
    }
    return filled;
  }

  /**
   * The steps from each cell to the nearest known one within the region; infinite if there is none.
   */
  public double[] distances() {
    return distances(columns, size / columns, region, known);
  }

  /** The distances alone, with no spline. */
  public static double[] distances(int columns, int rows, IntPredicate region, IntPredicate known) {
    int size = columns * rows;
    double[] steps =
        Parallel.tabulate(
            size, cell -> region.test(cell) && known.test(cell) ? 0 : Double.POSITIVE_INFINITY);
    IntList queue = new IntList();
    IntStream.range(0, size).filter(cell -> steps[cell] == 0).forEach(queue::add);
    for (int k = 0; k < queue.size(); k++) {
      for (int side = 0; side < 4; side++) {
        int other = neighbour(queue.get(k), side, columns, size, region);
        if (other >= 0 && Double.isInfinite(steps[other])) {
          steps[other] = steps[queue.get(k)] + 1;
          queue.add(other);
        }
      }
    }
    return steps;
  }

  /**
   * At every cell, the root mean square difference between neighbours among the known values around
   * it.
   */
  public double[] roughness(double[] values) {
    double[] local =
        Parallel.tabulate(
            size,
            cell -> {
              double sum = 0;
              int count = 0;
              for (int side = 0; side < 4 && region.test(cell); side++) {
                int other = neighbour(cell, side);
                if (other >= 0 && known.test(other) && known.test(cell)) {
                  sum += Math.pow(values[other] - values[cell], 2);
                  count++;
                }
              }
              return Math.sqrt(sum / count);
            });
    double typical = 1e-9 + Arrays.stream(local).filter(Double::isFinite).average().orElse(0);
    double[] logarithms =
        fill(cell -> Math.log(0.1 * typical + (Double.isNaN(local[cell]) ? typical : local[cell])));
    return Parallel.tabulate(size, cell -> Math.exp(logarithms[cell]));
  }
}
