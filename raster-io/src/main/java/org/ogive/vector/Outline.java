package org.ogive.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.ogive.crs.Crs;
import org.ogive.file.Notes;
import org.ogive.task.BadInputException;
import org.ogive.task.Numbers;

/** The polygons of an input that limits where the ice is modelled. */
public record Outline(String input, List<Polygon> polygons, Crs crs) {
  /** Takes the polygons of features whose CRS is known, and refuses features that have none. */
  public static Outline of(String input, Features features, Crs crs) {
    List<Polygon> polygons =
        features.geometries().stream().flatMap(geometry -> polygonsOf(geometry).stream()).toList();
    if (polygons.isEmpty()) {
      throw new BadInputException(
          features.source() + " holds no polygon. An outline cannot be points or lines.");
    }
    return new Outline(input, polygons, crs);
  }

  /** The polygons within any geometry. */
  public static List<Polygon> polygonsOf(Geometry geometry) {
    List<Polygon> polygons = new ArrayList<>();
    PolygonExtracter.getPolygons(geometry, polygons);
    polygons.removeIf(Geometry::isEmpty);
    return polygons;
  }

  /** The x, y pairs of all vertices, with more added along long edges. */
  public double[] vertices() {
    return polygons.stream()
        .flatMap(polygon -> Arrays.stream(densified(polygon).getCoordinates()))
        .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
        .toArray();
  }

  /** The union of the polygons on a map, each repaired there if it is invalid. */
  public Geometry on(Crs target, Notes notes) {
    List<Geometry> parts = new ArrayList<>();
    for (Polygon polygon : polygons) {
      Geometry part = crs.equals(target) ? polygon.copy() : densified(polygon);
      Coordinate[] points = part.getCoordinates();
      double[] xy =
          Arrays.stream(points)
              .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
              .toArray();
      crs.convertTo(target, xy);
      if (!Arrays.stream(xy).allMatch(value -> Math.abs(value) < 1e9)) {
        throw new BadInputException(
            input + ": it has points that lie nowhere in " + target + ". Check its CRS.");
      }
      for (int k = 0; k < points.length; k++) {
        points[k].setCoordinate(new Coordinate(xy[2 * k], xy[2 * k + 1]));
      }
      part.geometryChanged();
      var fault = new IsValidOp(part).getValidationError();
      if (fault != null) {
        notes.warn(
            input,
            "an invalid ring was repaired ("
                + fault.getMessage().toLowerCase(Locale.ROOT)
                + " near "
                + Numbers.place(fault.getCoordinate().x, fault.getCoordinate().y)
                + ").");
      }
      parts.addAll(polygonsOf(fault == null ? part : GeometryFixer.fix(part)));
    }
    if (parts.isEmpty()) {
      throw new BadInputException(input + ": its polygons enclose no area.");
    }
    return OverlayNGRobust.union(parts);
  }

  /**
   * Straight edges bend when they are reprojected. One that jumps the date line is taken across.
   */
  private Geometry densified(Polygon polygon) {
    Geometry copy = polygon.copy();
    Coordinate[] points = copy.getCoordinates();
    double[] before = Arrays.stream(points).mapToDouble(point -> point.x).toArray();
    for (int k = 1; crs.isGeographic() && k < points.length; k++) {
      double jump = Math.abs(before[k] - before[k - 1]);
      if (jump > 180 && jump < 360) {
        return copy;
      }
    }
    double longest = copy.getEnvelopeInternal().getDiameter() / 100;
    if (!(longest > 0 && Double.isFinite(longest))) {
      return copy;
    }
    Densifier densifier = new Densifier(copy);
    densifier.setDistanceTolerance(longest);
    densifier.setValidate(false);
    return densifier.getResultGeometry();
  }
}
