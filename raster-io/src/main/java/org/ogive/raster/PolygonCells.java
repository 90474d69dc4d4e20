package org.ogive.raster;

import java.util.BitSet;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.ogive.task.Progress;

/** Finds the cells of a grid that polygons touch. */
public final class PolygonCells {
  private PolygonCells() {}

  /** The cells whose centre is inside, or through which an edge runs. */
  public static BitSet touched(Geometry shape, Grid grid, Progress progress) {
    BitSet cells = new BitSet();
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(shape);
    Envelope bounds = shape.getEnvelopeInternal();
    Coordinate centre = new Coordinate();
    for (int cell = 0; cell < grid.size(); cell++) {
      if (cell % 65536 == 0) {
        progress.report("Placing the outline", (double) cell / grid.size());
      }
      centre.setX(grid.centreX(cell));
      centre.setY(grid.centreY(cell));
      if (bounds.contains(centre) && locator.locate(centre) != Location.EXTERIOR) {
        cells.set(cell);
      }
    }
    Geometry rings = shape.getBoundary();
    for (int r = 0; r < rings.getNumGeometries(); r++) {
      Coordinate[] points = rings.getGeometryN(r).getCoordinates();
      for (int k = 1; k < points.length; k++) {
        Coordinate a = points[k - 1];
        Coordinate b = points[k];
        int steps = (int) Math.min(1e6, Math.ceil(4 * a.distance(b) / grid.cellSize()));
        for (int step = 0; step < steps; step++) {
          double t = (step + 0.5) / steps;
          int cell = grid.cellAt(a.x + t * (b.x - a.x), a.y + t * (b.y - a.y));
          if (cell >= 0) {
            cells.set(cell);
          }
        }
      }
    }
    return cells;
  }
}
