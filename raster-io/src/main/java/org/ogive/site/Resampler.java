package org.ogive.site;

import org.ogive.layer.CurvilinearPlacement;
import org.ogive.layer.Layer;
import org.ogive.layer.Patch;
import org.ogive.layer.Window;
import org.ogive.raster.Bilinear;
import org.ogive.raster.CellCover;
import org.ogive.raster.Grid;
import org.ogive.raster.Raster;
import org.ogive.task.Parallel;
import org.ogive.task.Progress;
import org.ogive.unit.Quantity;

/**
 * Brings a layer onto a grid, reading only the window that the grid needs.
 *
 * <p>Cells that coincide are copied. Otherwise a grid cell is the area-weighted mean of the layer's
 * cells under it if it is the larger, or if the quantity is conserved; else it is bilinear.
 */
final class Resampler {
  private static final int SURVEY_POINTS = 65;
  private static final int STRIP_CELLS = 200_000;

  private final PlacedLayer source;
  private final Grid grid;
  private final boolean conserved;
  private final boolean isThickness;
  private final int period;
  final Patch patch;

  /** How many of the layer's cells span one of the grid's. */
  final double ratio;

  final boolean coincides;

  Resampler(PlacedLayer source, Grid grid, Quantity quantity, Progress progress) {
    this.source = source;
    this.grid = grid;
    this.conserved = quantity.isConserved();
    this.isThickness = quantity == Quantity.THICKNESS;
    this.period = source.period();
    int last = SURVEY_POINTS - 1;
    double[] lattice =
        Parallel.tabulate(
            2 * SURVEY_POINTS * SURVEY_POINTS,
            k ->
                k % 2 == 0
                    ? grid.x((double) (k / 2 % SURVEY_POINTS) * grid.columns() / last)
                    : grid.y((double) Math.floorDiv(k / 2, SURVEY_POINTS) * grid.rows() / last));
    source.toCells(grid.crs(), lattice);
    Window exact = Window.around(lattice, 0, source.layer());
    double[] ground =
        source.cellOnGround(
            exact.column() + exact.columns() / 2.0, exact.row() + exact.rows() / 2.0);
    ratio = grid.cellSize() / Math.max(ground[0], ground[1]);
    int blocks = blockStep(lattice);
    coincides = blocks > 0;
    Window window = coincides ? exact : widened(lattice);
    int step =
        coincides
            ? blocks
            : Math.max(
                window.stepFor(Grid.MOST_CELLS),
                window.cells() > 4_000_000 ? (int) (ratio / 2) : 1);
    patch = Patch.read(source.layer(), window, step, isThickness, progress);
  }

  /** The number of layer cells along each grid cell, if they nest exactly; else 0. */
  private int blockStep(double[] lattice) {
    int end = lattice.length - 2;
    double across = (lattice[end] - lattice[0]) / grid.columns();
    double down = (lattice[end + 1] - lattice[1]) / grid.rows();
    long step = Math.round(Math.abs(across));
    for (int k = 0; k < lattice.length; k += 2) {
      double column =
          Math.rint(lattice[0])
              + Math.copySign((double) step, across)
                  * (k / 2 % SURVEY_POINTS)
                  * grid.columns()
                  / (SURVEY_POINTS - 1);
      double row =
          Math.rint(lattice[1])
              + Math.copySign((double) step, down)
                  * Math.floorDiv(k / 2, SURVEY_POINTS)
                  * grid.rows()
                  / (SURVEY_POINTS - 1);
      if (!(Math.abs(lattice[k] - column) + Math.abs(lattice[k + 1] - row) < 2e-3)) {
        return 0;
      }
    }
    // Blocks are counted from the window's first cell, which must then be on a block's edge.
    double firstColumn = Math.rint(Math.min(lattice[0], lattice[end]));
    double firstRow = Math.rint(Math.min(lattice[1], lattice[end + 1]));
    boolean aligned =
        step > 0
            && (firstColumn >= 0 || firstColumn % step == 0)
            && (firstRow >= 0 || firstRow % step == 0);
    return aligned ? (int) step : 0;
  }

  private Window widened(double[] lattice) {
    double[] poles = {0, 90, 0, -90};
    grid.crs().fromLonLat(poles);
    Layer layer = source.layer();
    boolean polar =
        source.crs().isGeographic()
            && !(source.georeference() instanceof CurvilinearPlacement)
            && (grid.bounds().contains(poles[0], poles[1])
                || grid.bounds().contains(poles[2], poles[3]));
    Window window =
        Window.around(
            lattice, 2 + (int) (Math.max(grid.columns(), grid.rows()) * ratio / 500), layer);
    if (polar) {
      double[] pole = {0, grid.bounds().contains(poles[0], poles[1]) ? 90 : -90};
      source.georeference().toCells(pole);
      boolean atStart = pole[1] < layer.rows() / 2.0;
      return new Window(
          0,
          atStart ? 0 : window.row(),
          layer.columns(),
          atStart ? window.row() + window.rows() : layer.rows() - window.row());
    }
    // A region that straddles the layer's seam needs both its ends.
    return period > 0 && window.columns() > layer.columns() / 2
        ? new Window(0, window.row(), layer.columns(), window.rows())
        : window;
  }

  boolean averages() {
    return !coincides && (conserved || ratio / patch.step() > 1.2);
  }

  Raster raster(Progress progress) {
    float[] values = new float[grid.size()];
    int extra = averages() ? 1 : 0;
    int width = grid.columns() + extra;
    int stripRows = Math.max(1, STRIP_CELLS / grid.columns());
    for (int top = 0; top < grid.rows(); top += stripRows) {
      progress.report(
          "Resampling " + source.layer().description().source(), (double) top / grid.rows());
      int first = top;
      int rows = Math.min(stripRows, grid.rows() - top);
      double shift = extra == 1 ? 0 : 0.5;
      double[] at =
          Parallel.tabulate(
              2 * width * (rows + extra),
              k ->
                  k % 2 == 0
                      ? grid.x(k / 2 % width + shift)
                      : grid.y(first + Math.floorDiv(k / 2, width) + shift));
      source.toCells(grid.crs(), at);
      Parallel.blocks(
          rows * grid.columns(),
          (from, to) -> {
            Mean mean = new Mean();
            for (int k = from; k < to; k++) {
              int corner = 2 * (k / grid.columns() * width + k % grid.columns());
              values[first * grid.columns() + k] =
                  (float)
                      (extra == 1
                          ? mean.under(at, corner, width)
                          : point(column(at[corner]), row(at[corner + 1])));
            }
          });
    }
    return new Raster(grid, values);
  }

  private double column(double layerColumn) {
    return (layerColumn - patch.window().column()) / patch.step();
  }

  private double row(double layerRow) {
    return (layerRow - patch.window().row()) / patch.step();
  }

  private double value(int column, int row) {
    boolean wraps = period > 0 && patch.window().columns() >= period;
    return patch.get(
        wraps ? Math.floorMod(column, (period + patch.step() - 1) / patch.step()) : column, row);
  }

  private double iceValue(int column, int row) {
    double value = value(column, row);
    return isThickness && value <= 0 ? Double.NaN : value;
  }

  /** The cell that holds the point decides whether there is a value, and whether there is ice. */
  private double point(double column, double row) {
    double nearest =
        Double.isNaN(column + row)
            ? Double.NaN
            : value((int) Math.floor(column), (int) Math.floor(row));
    return coincides || Double.isNaN(nearest) || (isThickness && nearest <= 0)
        ? nearest
        : Bilinear.at(column, row, this::iceValue);
  }

  /** The mean under one grid cell. It has a value, or ice, if half of its area has. */
  private final class Mean implements CellCover.Overlap {
    private final CellCover cover = new CellCover();
    private double sum;
    private double counted;
    private double bare;
    private double total;

    double under(double[] at, int corner, int width) {
      double[] p = cover.corners;
      double turn = period > 0 ? period : Double.POSITIVE_INFINITY;
      double spread = 0;
      for (int k = 0; k < 4; k++) {
        int index = corner + (k == 1 || k == 2 ? 2 : 0) + (k >= 2 ? 2 * width : 0);
        double offset = Math.IEEEremainder(at[index] - at[corner], turn);
        spread = Math.max(spread, Math.abs(offset));
        p[2 * k] = column(at[corner] + offset);
        p[2 * k + 1] = row(at[index + 1]);
      }
      double reach =
          Math.abs(p[0] - p[4])
              + Math.abs(p[2] - p[6])
              + Math.abs(p[1] - p[5])
              + Math.abs(p[3] - p[7]);
      // Round a pole, or across the gap of a layer that does not go right round, corners fly apart.
      boolean torn =
          spread > turn / 4
              || (period == 0 && reach > 50 * (ratio + 1) && spread > source.layer().columns());
      if (torn || Double.isNaN(reach)) {
        return point(p[0], (p[1] + p[5]) / 2);
      }
      if (p[0] < -reach
          || p[0] > patch.columns() + reach
          || p[1] < -reach
          || p[1] > patch.rows() + reach) {
        return Double.NaN;
      }
      sum = 0;
      counted = 0;
      bare = 0;
      total = 0;
      cover.cut(4, this);
      return counted >= 0.4999 * total ? sum / counted : bare > 0 ? 0 : Double.NaN;
    }

    @Override
    public void accept(int column, int row, double area, double centreColumn, double centreRow) {
      double value = value(column, row);
      total += area;
      if (isThickness && value <= 0) {
        bare += area;
      } else if (!Double.isNaN(value)) {
        sum += area * value;
        counted += area;
      }
    }
  }
}
