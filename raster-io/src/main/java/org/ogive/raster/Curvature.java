package org.ogive.raster;

/** Second derivatives of a raster. */
public final class Curvature {
  private Curvature() {}

  /** The largest absolute eigenvalue of the Hessian, per square metre; NaN beside missing cells. */
  public static Raster largest(Raster field) {
    Grid grid = field.grid();
    double dx = grid.cellWidth();
    double dy = grid.cellHeight();
    return Raster.of(
        grid,
        cell -> {
          int i = cell % grid.columns();
          int j = cell / grid.columns();
          double xx =
              (field.get(grid.cell(i + 1, j))
                      - 2 * field.get(cell)
                      + field.get(grid.cell(i - 1, j)))
                  / (dx * dx);
          double yy =
              (field.get(grid.cell(i, j + 1))
                      - 2 * field.get(cell)
                      + field.get(grid.cell(i, j - 1)))
                  / (dy * dy);
          double xy =
              (field.get(grid.cell(i + 1, j + 1))
                      - field.get(grid.cell(i - 1, j + 1))
                      - field.get(grid.cell(i + 1, j - 1))
                      + field.get(grid.cell(i - 1, j - 1)))
                  / (4 * dx * dy);
          return Math.abs(xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
        });
  }
}
