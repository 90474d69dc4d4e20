package org.ogive.raster;

import java.util.function.DoubleBinaryOperator;
import org.locationtech.jts.geom.Envelope;
import org.ogive.crs.Crs;
import org.ogive.task.BadInputException;
import org.ogive.task.Numbers;

/**
 * Cells in rows from north to south, on a metric map. In cell coordinates the cell at (column, row)
 * spans one unit from that point, so its centre is half a unit further.
 */
public record Grid(
    Crs crs, double left, double top, double cellWidth, double cellHeight, int columns, int rows) {
  /** The most cells that a grid in memory may have. */
  public static final int MOST_CELLS = 16_000_000;

  /** Square cells over a region, with edges on multiples of their size. */
  public static Grid covering(Crs crs, Envelope region, double cell) {
    double left = Math.floor(region.getMinX() / cell + 1e-9) * cell;
    double top = Math.ceil(region.getMaxY() / cell - 1e-9) * cell;
    double columns = Math.max(1, Math.ceil((region.getMaxX() - left) / cell - 1e-9));
    double rows = Math.max(1, Math.ceil((top - region.getMinY()) / cell - 1e-9));
    if (!(columns * rows <= MOST_CELLS)) {
      throw new BadInputException(
          "cells of "
              + Numbers.brief(cell)
              + " m make a raster of "
              + Numbers.count(columns * rows)
              + " cells, and the limit is "
              + Numbers.count(MOST_CELLS)
              + ". Use larger cells.");
    }
    return new Grid(crs, left, top, cell, cell, (int) columns, (int) rows);
  }

  public int size() {
    return columns * rows;
  }

  /** The side of a square with a cell's area. */
  public double cellSize() {
    return Math.sqrt(cellWidth * cellHeight);
  }

  public double column(double x) {
    return (x - left) / cellWidth;
  }

  public double row(double y) {
    return (top - y) / cellHeight;
  }

  public double x(double column) {
    return left + column * cellWidth;
  }

  public double y(double row) {
    return top - row * cellHeight;
  }

  public double centreX(int cell) {
    return x(cell % columns + 0.5);
  }

  public double centreY(int cell) {
    return y(Math.floorDiv(cell, columns) + 0.5);
  }

  /** The index of a cell, or -1 beyond the grid. */
  public int cell(int column, int row) {
    return column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : -1;
  }

  public int cellAt(double x, double y) {
    return cell((int) Math.floor(column(x)), (int) Math.floor(row(y)));
  }

  /** The cell some steps east (side 0), south (1), west (2) or north (3) of another, or -1. */
  public int neighbour(int cell, int side, int steps) {
    int signed = side < 2 ? steps : -steps;
    return cell(
        cell % columns + (side % 2 == 0 ? signed : 0),
        cell / columns + (side % 2 == 0 ? 0 : signed));
  }

  public Envelope bounds() {
    return new Envelope(left, x(columns), y(rows), top);
  }

  /** A cell's position, for a message. */
  public String place(int cell) {
    return Numbers.place(centreX(cell), centreY(cell)) + " (" + crs + ")";
  }

  /** Map length over ground length, interpolated from a coarse lattice. */
  public DoubleBinaryOperator mapScale() {
    int cells = 64;
    double width = columns * cellWidth / cells;
    double height = rows * cellHeight / cells;
    Grid lattice =
        new Grid(crs, left - width / 2, top + height / 2, width, height, cells + 1, cells + 1);
    return Raster.of(lattice, cell -> crs.scale(lattice.centreX(cell), lattice.centreY(cell)))::at;
  }
}
