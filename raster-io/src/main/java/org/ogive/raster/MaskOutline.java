package org.ogive.raster;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.ogive.task.Progress;

/**
 * The outline of a raster's cells that have values, as valid polygons with holes.
 *
 * <p>It follows the cells' edges, and keeps true corners, but cuts through the middle of the single
 * steps by which a raster draws an oblique line. The area is kept, nearly, and every cell's centre
 * stays on its side. Cells that touch only at a corner are separate.
 */
public final class MaskOutline {
  private static final int[] STEP_X = {1, 0, -1, 0};
  private static final int[] STEP_Y = {0, 1, 0, -1};

  /** How far a single step is spread along a straight stretch, in cells. */
  private static final double LONGEST_TAPER = 4;

  private static final double CHAMFER = 0.25;

  private final Raster mask;
  private final Grid grid;
  private final GeometryFactory shapes = new GeometryFactory();
  private final BitSet traced = new BitSet();

  /** A straight stretch of edge from a grid point, with the mask on its right as rows go down. */
  private record Run(int x, int y, int heading, int length, boolean endsAtPinch) {}

  private MaskOutline(Raster mask) {
    this.mask = mask;
    this.grid = mask.grid();
  }

  public static MultiPolygon trace(Raster mask, Progress progress) {
    return new MaskOutline(mask).trace(progress);
  }

  private MultiPolygon trace(Progress progress) {
    List<LinearRing> shells = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    for (int row = 0; row < grid.rows(); row++) {
      progress.report("Tracing the margin", (double) row / grid.rows());
      for (int column = 0; column < grid.columns(); column++) {
        boolean startsRun =
            has(column, row)
                && !has(column, row - 1)
                && (!has(column - 1, row) || has(column - 1, row - 1));
        if (startsRun && !traced.get(grid.cell(column, row))) {
          LinearRing ring = ring(follow(column, row));
          (Orientation.isCCW(ring.getCoordinateSequence()) ? holes : shells).add(ring);
        }
      }
    }
    STRtree index = new STRtree();
    List<List<LinearRing>> holesOf = new ArrayList<>();
    for (int s = 0; s < shells.size(); s++) {
      index.insert(shells.get(s).getEnvelopeInternal(), s);
      holesOf.add(new ArrayList<>());
    }
    for (LinearRing hole : holes) {
      progress.report("Tracing the margin", 1);
      // Of the shells around a hole, the innermost was traced last.
      int[] owner = {-1};
      index.query(
          hole.getEnvelopeInternal(),
          item -> {
            int s = (Integer) item;
            if (s > owner[0]
                && PointLocation.isInRing(hole.getCoordinate(), shells.get(s).getCoordinates())) {
              owner[0] = s;
            }
          });
      holesOf.get(owner[0]).add(hole);
    }
    return shapes.createMultiPolygon(
        IntStream.range(0, shells.size())
            .mapToObj(
                s -> shapes.createPolygon(shells.get(s), holesOf.get(s).toArray(LinearRing[]::new)))
            .toArray(Polygon[]::new));
  }

  private boolean has(int column, int row) {
    return mask.has(grid.cell(column, row));
  }

  /** Whether the cell to the right of the edge that leaves a grid point has a value. */
  private boolean hasOnRight(int x, int y, int heading) {
    return has(x - (heading == 1 || heading == 2 ? 1 : 0), y - (heading >= 2 ? 1 : 0));
  }

  private List<Run> follow(int startX, int startY) {
    List<Run> runs = new ArrayList<>();
    int x = startX;
    int y = startY;
    int heading = 0;
    do {
      int length = 0;
      boolean right;
      boolean left;
      do {
        if (heading == 0) {
          traced.set(grid.cell(x + length, y));
        }
        length++;
        right = hasOnRight(x + length * STEP_X[heading], y + length * STEP_Y[heading], heading);
        left =
            hasOnRight(
                x + length * STEP_X[heading], y + length * STEP_Y[heading], (heading + 3) % 4);
      } while (right && !left);
      runs.add(new Run(x, y, heading, length, !right && left));
      x += length * STEP_X[heading];
      y += length * STEP_Y[heading];
      heading = (heading + (right ? 3 : 1)) % 4;
    } while (x != startX || y != startY || heading != 0);
    return runs;
  }

  private LinearRing ring(List<Run> runs) {
    CoordinateList points = new CoordinateList();
    for (int k = 0; k < runs.size(); k++) {
      Run in = runs.get(k);
      Run out = runs.get((k + 1) % runs.size());
      double cut =
          isStep(runs, k) || isStep(runs, k + 1) ? LONGEST_TAPER : in.endsAtPinch ? CHAMFER : 0;
      points.add(along(in, in.length - Math.min(cut, in.length / 2.0)), false);
      points.add(along(out, Math.min(cut, out.length / 2.0)), false);
    }
    points.closeRing();
    return shapes.createLinearRing(points.toCoordinateArray());
  }

  /** Whether a run is one cell long, between two that head the same way. */
  private static boolean isStep(List<Run> runs, int k) {
    int count = runs.size();
    return runs.get(k % count).length == 1
        && runs.get((k + count - 1) % count).heading == runs.get((k + 1) % count).heading;
  }

  private Coordinate along(Run run, double distance) {
    return new Coordinate(
        grid.x(run.x + distance * STEP_X[run.heading]),
        grid.y(run.y + distance * STEP_Y[run.heading]));
  }
}
