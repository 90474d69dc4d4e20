package org.ogive.vector;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.ogive.crs.Crs;
import org.ogive.crs.CrsText;
import org.ogive.task.BadInputException;

/** Reads GeoJSON, also with the "crs" member of its first edition and with unclosed rings. */
final class GeoJson {
  private GeoJson() {}

  static Features read(String source, String text) {
    JsonNode root;
    try {
      root = new ObjectMapper().readTree(text);
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null
              ? ""
              : " at line "
                  + e.getLocation().getLineNr()
                  + ", column "
                  + e.getLocation().getColumnNr();
      throw new BadInputException(
          source + " is not valid JSON" + place + ". It may be cut short.", e);
    }
    List<Geometry> geometries = new ArrayList<>();
    BadInputException.naming(source, () -> collect(root, geometries));
    String named = root.path("crs").path("properties").path("name").asText("");
    Features features =
        new Features(source, "GeoJSON", geometries, CrsText.tryParse(named).orElse(null));
    return named.isEmpty() && features.couldBeDegrees() ? features.withCrs(Crs.WGS84) : features;
  }

  private static List<Geometry> collect(JsonNode node, List<Geometry> into) {
    JsonNode points = node.path("coordinates");
    GeometryFactory shapes = Features.SHAPES;
    String type = node.path("type").asText("");
    switch (type) {
      case "FeatureCollection" -> node.path("features").forEach(feature -> collect(feature, into));
      case "GeometryCollection" -> node.path("geometries").forEach(part -> collect(part, into));
      case "Feature" -> {
        if (node.hasNonNull("geometry")) {
          int first = into.size();
          collect(node.get("geometry"), into);
          Map<String, String> attributes = new LinkedHashMap<>();
          node.path("properties")
              .properties()
              .forEach(entry -> attributes.put(entry.getKey(), entry.getValue().asText()));
          into.subList(first, into.size())
              .forEach(geometry -> Features.withAttributes(geometry, attributes));
        }
      }
      case "Point" -> into.add(shapes.createPoint(point(points)));
      case "MultiPoint" -> into.add(shapes.createMultiPointFromCoords(line(points)));
      case "LineString" -> into.add(shapes.createLineString(line(points)));
      case "MultiLineString" ->
          into.add(
              shapes.createMultiLineString(
                  items(points)
                      .map(part -> shapes.createLineString(line(part)))
                      .toArray(LineString[]::new)));
      case "Polygon" -> into.add(polygon(points));
      case "MultiPolygon" ->
          into.add(
              shapes.createMultiPolygon(
                  items(points).map(GeoJson::polygon).toArray(Polygon[]::new)));
      default ->
          throw new BadInputException(
              "an object has the type '" + type + "', which GeoJSON does not have.");
    }
    return into;
  }

  private static Polygon polygon(JsonNode rings) {
    return Features.SHAPES.createPolygon(
        Features.ring(line(rings.path(0))),
        items(rings).skip(1).map(ring -> Features.ring(line(ring))).toArray(LinearRing[]::new));
  }

  private static Coordinate[] line(JsonNode points) {
    return items(points).map(GeoJson::point).toArray(Coordinate[]::new);
  }

  private static Coordinate point(JsonNode pair) {
    if (!pair.path(0).isNumber() || !pair.path(1).isNumber()) {
      throw new BadInputException("a position is not a pair of numbers.");
    }
    return new Coordinate(pair.get(0).asDouble(), pair.get(1).asDouble());
  }

  private static Stream<JsonNode> items(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false);
  }
}
