package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ogive.demo.IceCap;
import org.ogive.raster.Raster;
import org.ogive.table.CsvReader;

/**
 * Twin experiments: the velocity is the ice cap's balance velocity, from a finer mesh and a mass
 * balance that the process is not told.
 */
class AssimilationTest {
  @TempDir static Path folder;
  private static IceCapRuns cap;
  private static Raster speed;
  private static Raster vx;
  private static Raster vy;
  private static Raster thickness;

  @BeforeAll
  static void observe() throws IOException {
    cap = new IceCapRuns(folder);
    Path truth =
        cap.run(
                "min-size",
                350,
                "smb",
                cap.edited("smb", (raster, cell) -> 0.6 + 0.2 * Math.sin(cell % 80 / 9.0)))
            .folder();
    speed = Ogive.raster(truth.resolve("surface-speed.tif"));
    Raster east = Ogive.raster(truth.resolve("vx.tif"));
    Raster north = Ogive.raster(truth.resolve("vy.tif"));
    vx =
        Raster.of(
            speed.grid(),
            cell -> speed.get(cell) * east.get(cell) / Math.hypot(east.get(cell), north.get(cell)));
    vy =
        Raster.of(
            speed.grid(),
            cell ->
                speed.get(cell) * north.get(cell) / Math.hypot(east.get(cell), north.get(cell)));
    thickness = IceCap.rasters().get("thickness");
  }

  private static boolean inHole(int cell) {
    return Math.hypot(cell % 80 - 57, cell / 80 - 42) < 7;
  }

  private static Path file(Raster raster) throws IOException {
    return Ogive.write(cap.fresh(".tif"), raster, "");
  }

  private static Path holed(Raster raster) throws IOException {
    return file(raster.where(cell -> !inHole(cell)));
  }

  private static List<String> fill(Object... changes) {
    List<String> command = cap.command(Tools.words("smb", 0.5, "folds", 2, changes).toArray());
    command.set(0, "fill-velocity-gaps");
    return command;
  }

  @Test
  void aHoleIsFilledAndTheRestIsUnchanged() throws IOException {
    Path out = cap.fresh("");
    JsonNode report =
        Ogive.report(out, fill("vx", holed(vx), "vy", holed(vy), "thickness-error", 20));
    Raster filled = Ogive.raster(out.resolve("vx.tif"));
    assertThat(filled.where(cell -> !inHole(cell)).values())
        .isEqualTo(vx.where(cell -> !inHole(cell)).values());
    assertThat(Ogive.difference(filled, vx.where(AssimilationTest::inHole))).isLessThan(0.1);
    assertThat(Ogive.difference(Ogive.raster(out.resolve("model-speed.tif")), speed))
        .isLessThan(0.2);
    Raster mask = Ogive.raster(out.resolve("filled.tif"));
    assertThat(mask.cells()).allMatch(cell -> (mask.get(cell) == 1) == inHole(cell));
    assertThat(Ogive.raster(out.resolve("uncertainty.tif")).cells())
        .isNotEmpty()
        .allMatch(AssimilationTest::inHole);
    Raster adjusted = Ogive.raster(out.resolve("adjusted-thickness.tif"));
    assertThat(adjusted.cells())
        .allMatch(cell -> Math.abs(adjusted.get(cell) - thickness.get(cell)) <= 20.001);
    assertThat(report.at("/cross-validation/log-rms/filled").asDouble(1))
        .isLessThan(report.at("/cross-validation/log-rms/interpolation").asDouble());
    double[] cost = CsvReader.read(out.resolve("cost-history.csv")).numbers("cost");
    assertThat(Arrays.stream(cost).map(value -> -value).toArray()).isSorted().hasSizeGreaterThan(5);
  }

  @Test
  void speedAloneWillDoAndZerosAndOutliersAreScreened() throws IOException {
    int stray = speed.grid().cell(40, 55);
    Path out = cap.fresh("");
    JsonNode report =
        Ogive.report(
            out,
            fill(
                "speed",
                file(
                    Raster.of(
                        speed.grid(),
                        cell -> inHole(cell) ? 0 : cell == stray ? 900 : speed.get(cell))),
                "screen",
                "both",
                "folds",
                0));
    assertThat(
            Ogive.difference(
                Ogive.raster(out.resolve("speed.tif")),
                speed.where(cell -> inHole(cell) || cell == stray)))
        .isLessThan(0.1);
    assertThat(report.at("/screened/outliers").asInt()).isBetween(1, 10);
    assertThat(Ogive.difference(Ogive.raster(out.resolve("vx.tif")), vx)).isLessThan(0.15);
  }

  @Test
  void noGapsReturnsTheInputAndNoObservationsIsRefused() throws IOException {
    Path out = cap.fresh("");
    assertThat(
            Ogive.report(out, fill("vx", file(vx), "vy", file(vy))).at("/cells/filled").asInt(-1))
        .isZero();
    assertThat(Ogive.raster(out.resolve("vy.tif")).values()).isEqualTo(vy.values());
    Path offIce = file(Raster.of(vx.grid(), cell -> vx.has(cell) ? Double.NaN : 5));
    Ogive.run(fill("vx", offIce, "vy", offIce), "--out", out)
        .assertRefused("vx: there are no observations");
    Ogive.run(fill(), "--out", out).assertRefused("vx: it is missing");
  }

  private static List<String> mapThickness(Object... changes) throws IOException {
    List<String> command =
        cap.command(
            Tools.words("smb", 0.5, "thickness", "", "vx", file(vx), "vy", file(vy), changes)
                .toArray());
    command.set(0, "mass-conserving-thickness");
    return command;
  }

  private static Raster tracks() {
    return thickness.where(
        cell -> thickness.get(cell) > 0 && (cell % 80 % 20 == 9 || cell / 80 % 20 == 9));
  }

  @Test
  void thicknessBetweenTracksBeatsInterpolation() throws IOException {
    Path out = cap.fresh("");
    Ogive.report(out, mapThickness("radar", file(tracks()), "folds", 1));
    Raster truth = thickness.where(speed::has);
    Raster found = Ogive.raster(out.resolve("thickness.tif"));
    assertThat(Ogive.difference(found, truth))
        .isLessThan(0.1)
        .isLessThan(
            Ogive.difference(Ogive.raster(out.resolve("interpolated-thickness.tif")), truth));
    Raster surface = IceCap.rasters().get("surface");
    assertThat(
            Ogive.difference(
                Ogive.raster(out.resolve("bed.tif")),
                Raster.of(found.grid(), cell -> surface.get(cell) - found.get(cell))))
        .isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {".csv", ".shp", ".gpkg", ".geojson"})
  void radarPointsComeInAnyFormat(String extension) throws Exception {
    Raster tracks = tracks();
    Path table =
        Files.writeString(
            cap.fresh(".csv"),
            "Track,X,Y,Thickness\n"
                + tracks
                    .cells()
                    .mapToObj(
                        cell ->
                            "a,"
                                + tracks.grid().centreX(cell)
                                + ","
                                + tracks.grid().centreY(cell)
                                + ","
                                + tracks.get(cell)
                                + "\n")
                    .collect(Collectors.joining()));
    Path file = extension.equals(".csv") ? table : cap.fresh(extension);
    if (!file.equals(table)) {
      Tools.run(
          "ogr2ogr",
          "-oo",
          "X_POSSIBLE_NAMES=X",
          "-oo",
          "Y_POSSIBLE_NAMES=Y",
          "-oo",
          "AUTODETECT_TYPE=YES",
          "-s_srs",
          "EPSG:32633",
          "-t_srs",
          "EPSG:4326",
          file,
          table);
    }
    Path out = cap.fresh("");
    Ogive.report(out, mapThickness("radar-points", file, "folds", 0, "iterations", 1));
    assertThat(CsvReader.read(out.resolve("tracks.csv")).numbers("measured"))
        .containsExactly(tracks.cells().mapToDouble(tracks::get).toArray(), within(1e-3));
  }

  @Test
  void radarThatCannotBeUsedIsRefused() throws IOException {
    Ogive.run(mapThickness(), "--out", cap.fresh("")).assertRefused("radar: ");
    Ogive.run(
            mapThickness(
                "radar-points",
                Files.writeString(cap.fresh(".csv"), "x,y,twt\n640000,8860000,3\n")),
            "--out",
            cap.fresh(""))
        .assertRefused("radar-points: ", "no column named thickness", "twt");
    Ogive.run(
            mapThickness(
                "radar-points",
                Files.writeString(cap.fresh(".csv"), "lon,lat,thickness\n15,70,300\n")),
            "--out",
            cap.fresh(""))
        .assertRefused("radar-points: ", "no observations");
  }
}
