package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.ogive.crs.Crs;
import org.ogive.crs.CrsText;
import org.ogive.raster.Grid;
import org.ogive.raster.Raster;

/** Exact solutions from rasters to rasters, on the default mesh. */
class ExactSolutionsTest {
  private static final double RADIUS = 100e3;

  /** Around the place where the map's scale is true. */
  private static final Grid GRID =
      new Grid(Crs.epsg(3031), -110e3, 2_192_760, 2000, 2000, 110, 110);

  @TempDir Path folder;

  private static Raster field(Grid grid, DoubleBinaryOperator function) {
    Coordinate centre = grid.bounds().centre();
    return Raster.of(
        grid,
        cell ->
            function.applyAsDouble(grid.centreX(cell) - centre.x, grid.centreY(cell) - centre.y));
  }

  private Path file(String name, DoubleBinaryOperator function) throws IOException {
    return Ogive.write(folder.resolve(name + ".tif"), field(GRID, function), "");
  }

  private static double dome(double x, double y) {
    double r = Math.hypot(x, y) / RADIUS;
    return r < 1 ? 1500 - 1000 * r * r : 0;
  }

  private double error(DoubleBinaryOperator exact, Object... arguments) {
    Path out = folder.resolve("out");
    Ogive.report(out, "balance-velocity", arguments);
    Raster speed = Ogive.raster(out.resolve("speed.tif"));
    return Ogive.difference(speed, field(GRID, exact).where(speed::has));
  }

  @Test
  void radialDome() throws IOException {
    Path height = file("height", ExactSolutionsTest::dome);
    assertThat(
            error(
                (x, y) -> 0.3 * Math.hypot(x, y) / 2 / dome(x, y),
                "--surface",
                height,
                "--thickness",
                height,
                "--smb",
                0.3))
        .isLessThan(0.01);
  }

  @Test
  void meltAndThinningEnterTheBalance() throws IOException {
    assertThat(
            error(
                (x, y) -> 0.6 * Math.hypot(x, y) / 2 / dome(x, y),
                "--bed",
                0,
                "--thickness",
                file("height", ExactSolutionsTest::dome),
                "--smb",
                0.3,
                "--basal-melt",
                0.1,
                "--thickness-change",
                -0.4))
        .isLessThan(0.01);
  }

  @Test
  void ellipticDome() throws IOException {
    Path height = file("height", (x, y) -> dome(x, 2 * y));
    assertThat(
            error(
                (x, y) -> 0.3 * Math.hypot(x, 4 * y) / 5 / dome(x, 2 * y),
                "--surface",
                height,
                "--thickness",
                height,
                "--smb",
                0.3,
                "--coupling-length",
                0))
        .isLessThan(0.01);
  }

  @Test
  void channelWithInflow() throws IOException {
    assertThat(
            error(
                (x, y) -> 80 + 0.5 * (x + 110e3) / 500,
                "--surface",
                file("surface", (x, y) -> 2000 - x / 100),
                "--thickness",
                file("thickness", (x, y) -> Math.abs(y) < 20e3 ? 500 : 0),
                "--smb",
                0.5,
                "--inflow",
                80))
        .isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({"-90, 0", "-72, 180", "65, 179.9", "10, -180"})
  void aDomeInDegreesAtThePoleOrTheDateLine(double latitude, double longitude) throws Exception {
    Crs local =
        CrsText.parse("+proj=laea +lat_0=" + latitude + " +lon_0=" + longitude + " +datum=WGS84");
    Path metric =
        Ogive.write(
            folder.resolve("metric.tif"),
            field(new Grid(local, -110e3, 110e3, 1000, 1000, 220, 220), ExactSolutionsTest::dome),
            "m");
    Path degrees = folder.resolve("degrees.tif");
    Tools.run(
        "gdalwarp",
        "-q",
        "-t_srs",
        "EPSG:4326",
        "-et",
        0,
        "-te",
        -180,
        Math.max(-90, latitude - 1),
        180,
        latitude + 1,
        "-tr",
        latitude == -90 ? 0.5 : 0.03,
        0.015,
        metric,
        degrees);
    JsonNode report =
        Ogive.report(
            folder.resolve("out"),
            "balance-velocity",
            "--surface",
            degrees,
            "--thickness",
            degrees,
            "--smb",
            0.3,
            "--min-size",
            2000);
    assertThat(report.at("/mesh/bodies").asInt()).isOne();
    assertThat(report.at("/budget/outflow").asDouble())
        .isCloseTo(0.3 * Math.PI * RADIUS * RADIUS * 910 / 1e12, withinPercentage(1));
    double r = RADIUS / Math.sqrt(2);
    assertThat(report.at("/speed/median").asDouble())
        .isCloseTo(0.3 * r / 2 / dome(r, 0), withinPercentage(2));
  }
}
