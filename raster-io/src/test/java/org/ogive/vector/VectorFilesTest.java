package org.ogive.vector;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

class VectorFilesTest {
  private static Polygon ring(long seed) {
    Random random = new Random(seed);
    Geometry centre =
        Features.SHAPES.createPoint(
            new Coordinate(1e6 * random.nextGaussian(), 1e6 * random.nextGaussian()));
    return (Polygon) centre.buffer(1000, 1 + random.nextInt(9)).difference(centre.buffer(100, 2));
  }

  private static List<Coordinate[]> rings(Polygon polygon) {
    return List.of(
        polygon.getInteriorRingN(0).getCoordinates(), polygon.getExteriorRing().getCoordinates());
  }

  private static void assertHolds(Features features, Polygon polygon) {
    assertThat(features.geometries())
        .singleElement()
        .matches(found -> found.symDifference(polygon).getArea() < 1e-3);
  }

  @Property(tries = 50, seed = "1")
  void wktAndGeoJson(@ForAll long seed) {
    Polygon polygon = ring(seed);
    assertHolds(VectorFiles.read(polygon.toText()), polygon);
    List<String> rings =
        rings(polygon).stream()
            .map(
                ring ->
                    Arrays.stream(ring)
                        .map(point -> List.of(point.x, point.y, 7))
                        .toList()
                        .toString())
            .toList();
    assertHolds(
        VectorFiles.read(
            "{\"type\": \"Polygon\", \"coordinates\": ["
                + rings.get(1)
                + ","
                + rings.get(0)
                + "]}"),
        polygon);
  }

  @Property(tries = 50, seed = "1")
  void aShapefileWhoseHoleComesFirst(@ForAll long seed) {
    Polygon polygon = ring(seed);
    int length = 52 + 16 * polygon.getNumPoints();
    ByteBuffer file =
        ByteBuffer.allocate(108 + length)
            .putInt(0, 9994)
            .putInt(24, (108 + length) / 2)
            .putInt(104, length / 2);
    file.order(ByteOrder.LITTLE_ENDIAN)
        .putInt(108, 5)
        .position(144)
        .putInt(2)
        .putInt(polygon.getNumPoints())
        .putInt(0)
        .putInt(rings(polygon).get(0).length);
    rings(polygon).stream()
        .flatMap(Arrays::stream)
        .forEach(point -> file.putDouble(point.x).putDouble(point.y));
    assertHolds(Shapefile.read("s", file.array(), new byte[0], null), polygon);
  }
}
