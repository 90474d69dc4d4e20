package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  @TempDir static Path folder;
  private static IceCapRuns cap;

  @BeforeAll
  static void writeTheInputs() throws IOException {
    cap = new IceCapRuns(folder);
  }

  @Test
  void aMissingFile() {
    cap.refusal("smb", "nowhere.nc:smb").assertRefused("smb: ", "nowhere.nc does not exist");
  }

  @Test
  void aMissingInput() {
    cap.refusal("smb", "").assertRefused("smb: it is required");
    cap.refusal("surface", "").assertRefused("surface: it is missing");
    cap.refusal("vx", 3).assertRefused("vy: it is missing");
  }

  @Test
  void aRasterThatDoesNotCoverTheIce() throws IOException {
    cap.refusal(
            "smb",
            cap.edited("smb", (raster, cell) -> cell % 80 < 40 ? raster.get(cell) : Double.NaN))
        .assertRefused("smb: it does not cover the ice", "x = ");
  }

  @Test
  void aLargeHoleIsRefusedWithItsPlace() throws IOException {
    cap.refusal(
            "thickness",
            cap.edited(
                "thickness",
                (raster, cell) ->
                    Math.hypot(cell % 80 - 45, cell / 80 - 40) < 8 ? Double.NaN : raster.get(cell)))
        .assertRefused("thickness: ", "too large to fill", "x = 64");
  }

  @ParameterizedTest
  @ValueSource(strings = {"surface", "thickness", "smb"})
  void allNoData(String input) throws IOException {
    cap.refusal(input, cap.edited(input, (raster, cell) -> Double.NaN))
        .assertRefused(input + ": ", "only no-data");
  }

  @Test
  void noIce() throws IOException {
    cap.refusal("thickness", cap.edited("thickness", (raster, cell) -> 0.0))
        .assertRefused("thickness: there is no ice");
  }

  @Test
  void negativeThickness() throws IOException {
    cap.refusal(
            "thickness",
            cap.edited("thickness", (raster, cell) -> cell == 3240 ? -40 : raster.get(cell)))
        .assertRefused("thickness: it has negative values", "-40");
  }

  @Test
  void aMeshOrRasterTooLargeForMemory() {
    cap.refusal("min-size", 1).assertRefused("min-size: ", "too large for memory");
    cap.refusal("resolution", 1).assertRefused("resolution: ", "limit");
  }

  @Test
  void valuesInAnotherUnit() throws IOException {
    Path millimetres = cap.edited("smb", (raster, cell) -> 910 * raster.get(cell));
    cap.refusal("smb", millimetres).assertRefused("smb: ", "--smb-unit 'mm w.e./a'");
    assertThat(cap.run("smb", millimetres, "smb-unit", "mm w.e./a").differenceFrom(cap.run()))
        .isLessThan(1e-5);
    cap.refusal("smb-unit", "K").assertRefused("smb: ", "'K'");
  }

  @Test
  void settingsOutOfRangeOrMisspelt() {
    cap.refusal("coupling-length", -1).assertRefused("coupling-length: ", "between 0 and 100");
    cap.refusal("coupling-length", "NaN").assertRefused("coupling-length: ", "not a number");
    cap.refusal("crs", "EPSG:99999").assertRefused("crs: ");
    cap.refusal("max-size", 100).assertRefused("min-size: ", "more than max-size");
    cap.refusal("thicknes", 1).assertRefused("Perhaps --thickness");
  }

  @Test
  void aFailedRunLeavesEarlierResults() throws IOException {
    Path out = cap.run().folder();
    byte[] before = Files.readAllBytes(out.resolve("speed.tif"));
    Ogive.run(cap.command("min-size", 1), "--out", out).assertRefused("min-size");
    Ogive.run(cap.command("vx", out.resolve("vx.tif"), "vy", out.resolve("vy.tif")), "--out", out)
        .assertRefused("would replace the input");
    assertThat(out.resolve("speed.tif")).hasBinaryContent(before);
    assertThat(out.toFile().list()).noneMatch(name -> name.startsWith("."));
  }
}
