package org.ogive.raster;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.ogive.meshing.IntList;
import org.ogive.task.Parallel;

/** Carries a raster's values into its missing cells, ring by ring. */
public final class Extension {
  private Extension() {}

  /** Gives the missing cells within some rings of a value the mean of their inner neighbours. */
  public static Raster level(Raster raster, int rings) {
    return grow(raster, rings, 0, cell -> true);
  }

  /** As {@link #level}, but only into and through the allowed cells. */
  public static Raster level(Raster raster, int rings, IntPredicate allowed) {
    return grow(raster, rings, 0, allowed);
  }

  /** As {@link #level}, but the first rings continue the slope. */
  public static Raster sloping(Raster raster, int rings, int slopingRings) {
    return grow(raster, rings, slopingRings, cell -> true);
  }

  /** Gives each allowed missing cell the value of the nearest cell that has one. */
  public static Raster nearest(Raster raster, IntPredicate allowed) {
    Raster grown = new Raster(raster.grid(), raster.values().clone());
    IntList queue = new IntList();
    raster.cells().forEach(queue::add);
    for (int k = 0; k < queue.size(); k++) {
      for (int side = 0; side < 4; side++) {
        int other = raster.grid().neighbour(queue.get(k), side, 1);
        if (other >= 0 && !grown.has(other) && allowed.test(other)) {
          grown.values()[other] = grown.values()[queue.get(k)];
          queue.add(other);
        }
      }
    }
    return grown;
  }

  /** A copy with some missing cells added on every side. */
  public static Raster padded(Raster raster, int cells) {
    Grid inner = raster.grid();
    Grid outer =
        new Grid(
            inner.crs(),
            inner.x(-cells),
            inner.y(-cells),
            inner.cellWidth(),
            inner.cellHeight(),
            inner.columns() + 2 * cells,
            inner.rows() + 2 * cells);
    return Raster.of(
        outer,
        cell ->
            raster.get(inner.cell(cell % outer.columns() - cells, cell / outer.columns() - cells)));
  }

  private static Raster grow(Raster raster, int rings, int slopingRings, IntPredicate allowed) {
    Grid grid = raster.grid();
    Raster grown = new Raster(grid, raster.values().clone());
    BitSet queued = new BitSet();
    IntList ring = new IntList();
    for (int cell = 0; cell < grid.size(); cell++) {
      if (grown.has(cell)) {
        enqueue(grown, cell, allowed, queued, ring);
      }
    }
    for (int depth = 0; depth < rings && !ring.isEmpty(); depth++) {
      int[] cells = ring.toArray();
      boolean sloping = depth < slopingRings;
      double[] values = Parallel.tabulate(cells.length, k -> estimate(grown, cells[k], sloping));
      ring.clear();
      for (int k = 0; k < cells.length; k++) {
        grown.values()[cells[k]] = (float) values[k];
        enqueue(grown, cells[k], allowed, queued, ring);
      }
    }
    return grown;
  }

  private static void enqueue(
      Raster raster, int cell, IntPredicate allowed, BitSet queued, IntList ring) {
    for (int side = 0; side < 4; side++) {
      int other = raster.grid().neighbour(cell, side, 1);
      if (other >= 0 && !raster.has(other) && !queued.get(other) && allowed.test(other)) {
        queued.set(other);
        ring.add(other);
      }
    }
  }

  private static double estimate(Raster raster, int cell, boolean sloping) {
    double sum = 0;
    double weights = 0;
    for (int side = 0; side < 4; side++) {
      int near = raster.grid().neighbour(cell, side, 1);
      int far = raster.grid().neighbour(cell, side, 2);
      if (raster.has(near)) {
        // A neighbour that gives no slope counts only where none does.
        boolean linear = sloping && raster.has(far);
        double weight = linear ? 1e6 : 1;
        sum += weight * (linear ? 2 * raster.get(near) - raster.get(far) : raster.get(near));
        weights += weight;
      }
    }
    return sum / weights;
  }
}
