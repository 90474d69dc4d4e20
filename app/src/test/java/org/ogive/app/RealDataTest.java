package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ogive.raster.Raster;

class RealDataTest {
  @TempDir Path folder;

  private static Path greenland(String name) {
    return Tools.shared("greenland/" + name + ".tif");
  }

  @Test
  void greenlandAgreesWithInsarAndWithItsNetCdfFiles() {
    JsonNode report =
        Ogive.report(
            folder.resolve("tif"),
            "balance-velocity",
            "--surface",
            greenland("surface"),
            "--thickness",
            greenland("thickness"),
            "--smb",
            greenland("smb"),
            "--vx",
            greenland("vx"),
            "--vy",
            greenland("vy"));
    assertThat(report.at("/skill/least-thickness").asDouble()).isEqualTo(500);
    assertThat(report.at("/skill/log-correlation").asDouble()).isGreaterThanOrEqualTo(0.91);
    assertThat(report.at("/skill/within-factor-2").asDouble()).isGreaterThanOrEqualTo(0.9);
    assertThat(report.at("/mesh/min-angle").asDouble()).isGreaterThanOrEqualTo(25);
    JsonNode budget = report.get("budget");
    assertThat(budget.get("input").asDouble() + budget.get("unmet-ablation").asDouble())
        .isCloseTo(
            budget.get("outflow").asDouble() + budget.get("trapped").asDouble(),
            withinPercentage(0.5));
    assertThat(budget.get("trapped").asDouble()).isLessThan(0.02 * budget.get("input").asDouble());
    Raster speed = Ogive.raster(folder.resolve("tif/speed.tif"));
    Raster thickness = Ogive.raster(greenland("thickness"));
    assertThat(speed.statistics().getMin()).isNotNegative();
    assertThat(speed.where(cell -> thickness.get(cell) > 100).statistics().getMax())
        .isLessThan(20_000);

    Path topography = Tools.shared("netcdf/GRL-16KM_TOPO-M17.nc");
    Ogive.report(
        folder.resolve("nc"),
        "balance-velocity",
        "--surface",
        topography + ":z_srf",
        "--thickness",
        topography + ":H_ice",
        "--smb",
        Tools.shared("netcdf/GRL-16KM_MARv3.11-ERA_annmean_1961-1990.nc") + ":smb",
        "--crs",
        "EPSG:3413");
    assertThat(Ogive.difference(Ogive.raster(folder.resolve("nc/speed.tif")), speed))
        .isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rgi6.shp", "rgi7.shp"})
  void hintereisfernerRunsAsItIs(String outline) {
    Path data = Tools.shared("hintereisferner");
    JsonNode report =
        Ogive.report(
            folder,
            "balance-velocity",
            "--surface",
            data.resolve("srtm.tif"),
            "--thickness",
            data.resolve("thickness.tif"),
            "--outline",
            data.resolve(outline),
            "--smb",
            0.5);
    assertThat(report.at("/mesh/map-area-km2").asDouble()).isCloseTo(8.036, withinPercentage(1));
    assertThat(report.at("/budget/outflow").asDouble())
        .isCloseTo(0.5 * 8.036e6 * 910 / 1e12, withinPercentage(1));
  }

  @Test
  void antarcticaRunsWithAConstantBalance() {
    Path file = Tools.shared("netcdf/ANT-32KM_TOPO-BedMachine.nc");
    JsonNode report =
        Ogive.report(
            folder,
            "balance-velocity",
            "--surface",
            file + ":z_srf",
            "--thickness",
            file + ":H_ice",
            "--smb",
            0.15);
    assertThat(report.get("crs").asText()).isEqualTo("EPSG:3031");
    assertThat(report.at("/budget/outflow").asDouble())
        .isCloseTo(0.15 * 13.9e12 * 910 / 1e12, withinPercentage(2));
  }
}
