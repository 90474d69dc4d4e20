package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutlinesTest {
  private static final String BOX =
      "POLYGON((630000 8850000,650000 8850000,650000 8870000,630000 8870000,630000 8850000),(644000"
          + " 8864000,647000 8864000,647000 8867000,644000 8867000,644000 8864000))";
  @TempDir static Path folder;
  private static IceCapRuns cap;
  private static Path source;

  @BeforeAll
  static void writeTheOutline() throws IOException {
    cap = new IceCapRuns(folder);
    source = Files.writeString(folder.resolve("box.csv"), "id,WKT\n1,\"" + BOX + "\"\n");
  }

  private static double area(IceCapRuns.Outcome run) {
    return run.report().at("/mesh/map-area-km2").asDouble();
  }

  @ParameterizedTest
  @CsvSource({
    ".shp, EPSG:32633, XY",
    ".shp, EPSG:4326, XYZ",
    ".shp, EPSG:3413, XYZM",
    ".shp, EPSG:3857, XYM",
    ".shp.zip, EPSG:4326, XY",
    ".gpkg, EPSG:32633, XYZ",
    ".gpkg, EPSG:4326, XY",
    ".geojson, EPSG:4326, XY",
    ".geojson, EPSG:3413, XYZ"
  })
  void everyFormatGivesTheSameArea(String extension, String crs, String dimensions)
      throws Exception {
    Path file = cap.fresh(extension);
    Tools.run(
        "ogr2ogr",
        "-s_srs",
        "EPSG:32633",
        "-t_srs",
        crs,
        "-dim",
        dimensions,
        "-nlt",
        "MULTIPOLYGON",
        "-f",
        extension.contains("shp") ? "ESRI Shapefile" : extension.substring(1),
        file,
        source);
    assertThat(area(cap.run("outline", file))).isCloseTo(391, withinPercentage(0.1));
  }

  @Test
  void wktTakesTheCrsOfTheRasters() throws IOException {
    IceCapRuns.Outcome run = cap.run("outline", Files.writeString(cap.fresh(".wkt"), BOX));
    assertThat(area(run)).isCloseTo(391, withinPercentage(1e-6));
    assertThat(run.warnings()).contains("outline: it has no usable CRS");
  }

  @Test
  void aBowTieIsRepaired() {
    IceCapRuns.Outcome run =
        cap.run(
            "outline",
            "SRID=32633;POLYGON((630000 8850000,650000 8870000,650000 8850000,630000 8870000,630000"
                + " 8850000))");
    assertThat(area(run)).isCloseTo(200, withinPercentage(1));
    assertThat(run.warnings()).contains("repaired");
  }

  @Test
  void anOutlineAwayFromTheIceIsRefused() {
    cap.refusal("outline", "SRID=32633;POLYGON((0 0,1000 0,0 1000,0 0))")
        .assertRefused("outline", "do not overlap");
    cap.refusal("outline", "SRID=32633;POINT(640000 8860000)")
        .assertRefused("outline", "no polygon");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, 1})
  void aCutWithNoInflowIsFlaggedWhateverTheBalance(double balance) {
    assertThat(
            cap.run(
                    "smb",
                    balance,
                    "outline",
                    "POLYGON((650000 8850000,660000 8850000,660000 8870000,650000 8870000,650000"
                        + " 8850000))")
                .report()
                .at("/quality/missing-inflow")
                .asDouble())
        .isGreaterThan(0.9);
  }

  @Test
  void aCoarseMeshInventsNoCut() {
    assertThat(cap.run("min-size", 12_000).report().at("/quality/missing-inflow").asDouble(1))
        .isZero();
  }

  @Test
  void negativeThicknessOutsideTheOutlineIsIgnored() throws IOException {
    assertThat(
            area(
                cap.run(
                    "outline",
                    BOX,
                    "thickness",
                    cap.edited("thickness", (raster, cell) -> cell == 0 ? -3 : raster.get(cell)))))
        .isCloseTo(391, withinPercentage(1e-6));
  }
}
