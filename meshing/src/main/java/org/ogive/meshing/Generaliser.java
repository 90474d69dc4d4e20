package org.ogive.meshing;

import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/**
 * Prepares valid polygons for meshing: drops detail finer than a tolerance, which would force small
 * triangles, and cuts the tips off sharp corners, which would force thin ones. Every part and hole
 * is kept, and the result is valid.
 */
public final class Generaliser {
  private static final double SHARP = Math.toRadians(61);

  private Generaliser() {}

  public static Geometry simplify(Geometry polygons, double tolerance) {
    Geometry simple = TopologyPreservingSimplifier.simplify(polygons, tolerance);
    Geometry valid = simple.isValid() ? simple : polygons;
    Geometry blunt =
        new GeometryEditor()
            .edit(
                valid,
                new GeometryEditor.CoordinateOperation() {
                  @Override
                  public Coordinate[] edit(Coordinate[] ring, Geometry geometry) {
                    return blunt(ring, tolerance);
                  }
                });
    return blunt.isValid() ? blunt : valid;
  }

  private static Coordinate[] blunt(Coordinate[] ring, double tolerance) {
    CoordinateList points = new CoordinateList();
    int count = ring.length - 1;
    for (int k = 0; k < count; k++) {
      Coordinate before = ring[(k + count - 1) % count];
      Coordinate tip = ring[k];
      Coordinate after = ring[k + 1];
      if (Angle.angleBetween(before, tip, after) < SHARP) {
        double cut =
            Math.min(2 * tolerance, Math.min(tip.distance(before), tip.distance(after)) / 3);
        points.add(towards(tip, before, cut), false);
        points.add(towards(tip, after, cut), false);
      } else {
        points.add(tip, false);
      }
    }
    points.closeRing();
    return points.toCoordinateArray();
  }

  private static Coordinate towards(Coordinate from, Coordinate to, double distance) {
    double t = distance / from.distance(to);
    return new Coordinate(from.x + t * (to.x - from.x), from.y + t * (to.y - from.y));
  }
}
