package org.ogive.raster;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ogive.meshing.IntList;
import org.ogive.task.BadInputException;
import org.ogive.task.Numbers;

/** Fills small gaps in a raster, and refuses large ones. */
public final class Gaps {
  private static final int FEW_CELLS = 9;
  private static final double MOST_FRACTION = 0.05;

  private Gaps() {}

  /** A raster with its gaps filled, how many cells they had, and one of those cells. */
  public record Filled(Raster raster, int cells, int example) {}

  /**
   * Fills the needed cells that are missing, by harmonic interpolation. Gaps are small if they make
   * up at most 5% of the needed cells and no cell is far from data: 3 cells, or 1% of the ice's
   * width, or the given reach in cells, whichever is most.
   */
  public static Filled fill(Raster raster, IntPredicate needed, double reach) {
    Grid grid = raster.grid();
    int[] missing =
        IntStream.range(0, grid.size())
            .filter(cell -> needed.test(cell) && !raster.has(cell))
            .toArray();
    if (missing.length == 0) {
      return new Filled(raster, 0, -1);
    }
    long total = IntStream.range(0, grid.size()).filter(needed).count();
    if (missing.length == total) {
      throw new BadInputException(
          "it does not cover the ice: it has no data anywhere on it. Check its extent, CRS and"
              + " no-data value.");
    }
    int rings = (int) Math.ceil(Math.max(Math.max(3, reach), Math.sqrt((double) total) / 100));
    Raster onIce = Extension.level(raster.where(needed), rings, needed);
    Raster anywhere = Extension.level(raster, rings);
    int[] far = Arrays.stream(missing).filter(cell -> !anywhere.has(cell)).toArray();
    if (far.length > 0 || missing.length > Math.max(FEW_CELLS, MOST_FRACTION * total)) {
      int[] worst = far.length > 0 ? far : missing;
      throw new BadInputException(
          "it does not cover the ice: "
              + Numbers.count(missing.length)
              + " cells ("
              + Numbers.brief(Math.round(1000.0 * missing.length / total) / 10.0)
              + "%) have no data, a gap too large to fill, around "
              + grid.place(worst[worst.length / 2])
              + ". Fill it, or leave it out with an outline.");
    }
    float[] values = raster.values().clone();
    for (int cell : missing) {
      values[cell] = (float) (onIce.has(cell) ? onIce.get(cell) : anywhere.get(cell));
    }
    Raster filled = new Raster(grid, values);
    for (int sweep = 0; sweep < Math.min(400, 6 * rings * rings); sweep++) {
      for (int cell : missing) {
        double sum = values[cell] * 1e-3;
        double count = 1e-3;
        for (int side = 0; side < 4; side++) {
          int other = grid.neighbour(cell, side, 1);
          if (other >= 0 && needed.test(other)) {
            sum += values[other];
            count++;
          }
        }
        values[cell] = (float) (sum / count);
      }
    }
    return new Filled(filled, missing.length, missing[missing.length / 2]);
  }

  /** The missing cells in patches that lie within the grid and are mostly ringed by ice. */
  public static BitSet enclosedByIce(Raster thickness) {
    Grid grid = thickness.grid();
    BitSet enclosed = new BitSet();
    BitSet seen = new BitSet();
    IntList patch = new IntList();
    for (int seed = 0; seed < grid.size(); seed++) {
      if (thickness.has(seed) || seen.get(seed)) {
        continue;
      }
      patch.clear();
      patch.add(seed);
      seen.set(seed);
      int rim = 0;
      int ice = 0;
      boolean open = false;
      for (int k = 0; k < patch.size(); k++) {
        for (int side = 0; side < 4; side++) {
          int other = grid.neighbour(patch.get(k), side, 1);
          if (other < 0) {
            open = true;
          } else if (thickness.has(other)) {
            rim++;
            ice += thickness.get(other) > 0 ? 1 : 0;
          } else if (!seen.get(other)) {
            seen.set(other);
            patch.add(other);
          }
        }
      }
      for (int k = 0; !open && ice >= 0.75 * rim && k < patch.size(); k++) {
        enclosed.set(patch.get(k));
      }
    }
    return enclosed;
  }
}
