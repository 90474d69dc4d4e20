package org.ogive.domain;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.ogive.file.Notes;
import org.ogive.meshing.Generaliser;
import org.ogive.raster.Extension;
import org.ogive.raster.Grid;
import org.ogive.raster.MaskOutline;
import org.ogive.raster.Raster;
import org.ogive.task.BadInputException;
import org.ogive.task.Progress;
import org.ogive.vector.Outline;

/** The polygons to be meshed: the ice of a raster, or its part within an outline. */
final class Footprint {
  /** An outline that has this fraction of its area on or beside the ice is used as it is. */
  private static final double AGREEMENT = 0.99;

  private Footprint() {}

  /**
   * Finds it.
   *
   * @param region the cells that the outline touches
   * @param detail the shortest edge that the mesh should have, m
   */
  static Geometry of(
      Raster thickness,
      @Nullable Geometry outline,
      IntPredicate region,
      double detail,
      Notes notes,
      Progress progress) {
    Grid grid = thickness.grid();
    double tolerance = Math.max(0.15 * grid.cellSize(), detail / 4);
    if (outline == null) {
      return Generaliser.simplify(MaskOutline.trace(thickness, progress), tolerance);
    }
    requireCover(thickness, outline, region);
    Raster beside = Extension.level(thickness, 2);
    double agreement =
        IntStream.range(0, grid.size())
            .filter(region)
            .mapToDouble(cell -> beside.has(cell) ? 1 : 0)
            .average()
            .orElse(0);
    double fine = Math.min(tolerance, detail / 4);
    if (agreement >= AGREEMENT
        && beside.cells().anyMatch(region)
        && inflated(grid).covers(outline.getEnvelopeInternal())) {
      return Generaliser.simplify(outline, fine / 2);
    }
    Geometry ice = Generaliser.simplify(MaskOutline.trace(thickness, progress), tolerance);
    List<Polygon> parts =
        Outline.polygonsOf(OverlayNGRobust.overlay(ice, outline, OverlayNG.INTERSECTION));
    parts.removeIf(
        part ->
            part.getArea()
                < Math.min(grid.cellSize() * grid.cellSize() / 4, outline.getArea() / 100));
    if (parts.isEmpty()) {
      throw new BadInputException("outline: there is no ice within it. Check its place and CRS.");
    }
    Geometry footprint = outline.getFactory().buildGeometry(parts);
    notes.warn(
        "outline",
        "only "
            + Math.round(100 * footprint.getArea() / outline.getArea())
            + "% of it holds ice, and the rest was left out.");
    return Generaliser.simplify(footprint, fine / 2);
  }

  private static Envelope inflated(Grid grid) {
    Envelope bounds = grid.bounds();
    bounds.expandBy(2 * grid.cellSize());
    return bounds;
  }

  /** Ice that runs off the raster inside the outline is ice of unknown thickness. */
  private static void requireCover(Raster thickness, Geometry outline, IntPredicate region) {
    Grid grid = thickness.grid();
    var inside = new IndexedPointInAreaLocator(outline);
    thickness
        .cells()
        .filter(region)
        .forEach(
            cell -> {
              for (int side = 0; side < 4; side++) {
                double reach = 3 * grid.cellSize() * (side == 0 || side == 3 ? 1 : -1);
                Coordinate beyond =
                    new Coordinate(
                        grid.centreX(cell) + (side % 2 == 0 ? reach : 0),
                        grid.centreY(cell) + (side % 2 == 0 ? 0 : reach));
                if (grid.neighbour(cell, side, 1) < 0
                    && inside.locate(beyond) == Location.INTERIOR) {
                  throw new BadInputException(
                      "thickness: it does not cover the outline, as the ice runs off its edge at "
                          + grid.place(cell)
                          + ". Give a larger raster or a smaller outline.");
                }
              }
            });
  }
}
