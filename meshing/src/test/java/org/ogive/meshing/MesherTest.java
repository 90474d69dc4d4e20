package org.ogive.meshing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.ogive.task.BadInputException;
import org.ogive.task.Progress;

class MesherTest {
  private static Geometry wkt(String text) throws ParseException {
    return new WKTReader().read(text);
  }

  private static double meanEdge(TriangleMesh mesh, SizeField size) {
    int[] corners = mesh.corners();
    return IntStream.range(0, corners.length)
        .mapToDouble(
            c ->
                mesh.distance(corners[c], corners[TriangleMesh.next(c)])
                    / size.at(mesh.x()[corners[c]], mesh.y()[corners[c]]))
        .average()
        .orElseThrow();
  }

  private static void assertCovers(TriangleMesh mesh, Geometry outline) {
    assertThat(mesh.area()).isCloseTo(outline.getArea(), withinPercentage(1e-6));
    double length = 0;
    for (int k = 0; k < mesh.boundary().length; k += 2) {
      length += mesh.distance(mesh.boundary()[k], mesh.boundary()[k + 1]);
    }
    assertThat(length).isCloseTo(outline.getLength(), withinPercentage(1e-6));
  }

  @Test
  void edgesHaveTheWantedLength() throws ParseException {
    Geometry square = wkt("POLYGON((0 0,100 0,100 100,0 100,0 0))");
    for (SizeField size : List.<SizeField>of((x, y) -> 1, (x, y) -> 0.3 + 0.03 * x)) {
      TriangleMesh mesh = Mesher.triangulate(square, size);
      assertCovers(mesh, square);
      assertThat(meanEdge(mesh, size)).isCloseTo(1, within(0.05));
      assertThat(mesh.minAngle()).isGreaterThan(25);
    }
  }

  @Test
  void keepsHolesAndSeparateBodies() throws ParseException {
    Geometry outline =
        wkt(
            "MULTIPOLYGON(((0 0,9 0,9 9,0 9,0 0),(2 2,7 2,7 7,2 7,2 2)),"
                + "((4 4,5 4,5 5,4 5,4 4)),((20 0,20.01 0,20.01 0.01,20 0.01,20 0)))");
    TriangleMesh mesh = Mesher.triangulate(outline, (x, y) -> 3);
    assertCovers(mesh, outline);
    assertThat(Arrays.stream(mesh.parts()).distinct()).hasSize(3);
    assertThat(mesh.minAngle()).isGreaterThan(25);
  }

  @Test
  void meshesAHoleThatTouchesTheMargin() throws ParseException {
    Geometry outline = wkt("POLYGON((0 0,10 0,10 10,0 10,0 0),(5 0,6 3,4 3,5 0))");
    assertCovers(Mesher.triangulate(outline, (x, y) -> 0.7), outline);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 3, 15, 24, 40})
  void endsAtSharpCorners(double degrees) throws ParseException {
    double rise = 70 * Math.tan(Math.toRadians(degrees));
    Geometry wedge = wkt("POLYGON((0 0,100 0,70 " + rise + ",0 0))");
    TriangleMesh mesh = Mesher.triangulate(wedge, (x, y) -> 5);
    assertCovers(mesh, wedge);
    assertThat(mesh.nodeCount()).isLessThan(1000);
    assertThat(mesh.minAngle()).isGreaterThan(Math.min(25, degrees / 2));
  }

  @Property(tries = 60, seed = "1")
  void coversJaggedOutlinesFarFromTheOrigin(@ForAll long seed) {
    Random random = new Random(seed);
    Coordinate[] ring = new Coordinate[5 + random.nextInt(200)];
    for (int i = 0; i < ring.length - 1; i++) {
      double angle = 2 * Math.PI * i / (ring.length - 1);
      double radius = 200 + 800 * random.nextDouble();
      ring[i] = new Coordinate(6e5 + radius * Math.cos(angle), 5e6 + radius * Math.sin(angle));
    }
    ring[ring.length - 1] = ring[0];
    Geometry star = new GeometryFactory().createPolygon(ring);
    double size = 20 + 300 * random.nextDouble();
    assertCovers(Mesher.triangulate(star, (x, y) -> size, 200_000, Progress.NONE), star);
  }

  @Property(tries = 60, seed = "2")
  void holdsTheAngleBoundWhereNoCornerIsSharp(@ForAll long seed) {
    Random random = new Random(seed);
    List<Geometry> boxes = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      double x = 100 * random.nextDouble();
      double y = 100 * random.nextDouble();
      boxes.add(new GeometryFactory().toGeometry(new Envelope(x, x + 15, y, y + 15)));
    }
    Geometry outline =
        AffineTransformation.rotationInstance(random.nextDouble())
            .transform(OverlayNGRobust.union(boxes));
    double size = 1 + 30 * random.nextDouble();
    TriangleMesh mesh = Mesher.triangulate(outline, (x, y) -> size);
    assertCovers(mesh, outline);
    assertThat(mesh.minAngle()).isGreaterThan(25);
  }

  @Test
  void refusesToGrowPastTheLimit() throws ParseException {
    Geometry square = wkt("POLYGON((0 0,100 0,100 100,0 100,0 0))");
    assertThatThrownBy(() -> Mesher.triangulate(square, (x, y) -> 0.1, 5000, Progress.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("5,000 nodes");
  }

  @Test
  void gradingLimitsHowFastSizesGrow() {
    float[] wanted = new float[100];
    Arrays.fill(wanted, 50);
    wanted[55] = 1;
    wanted[0] = Float.NaN;
    SizeField size = new GradedSizes(0, 0, 10, -10, 10, wanted);
    assertThat(size.at(50, -50)).isEqualTo(1);
    assertThat(size.at(15, -50)).isCloseTo(1 + 35 * 0.25, within(1e-5));
    assertThat(size.at(0, 0)).isCloseTo(1 + Math.hypot(50, 50) * 0.25, within(1e-4));
  }
}
