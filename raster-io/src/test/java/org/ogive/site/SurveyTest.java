package org.ogive.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.ogive.crs.Crs;
import org.ogive.file.Notes;
import org.ogive.layer.Layer;
import org.ogive.raster.Grid;
import org.ogive.raster.Raster;
import org.ogive.task.Progress;
import org.ogive.unit.Quantity;

class SurveyTest {
  private static final Grid POLAR = new Grid(Crs.epsg(3413), 300e3, -2000e3, 1000, 1000, 60, 60);

  private static Survey survey(Object... namesQuantitiesAndRasters) {
    List<FieldRequest> fields = new ArrayList<>();
    for (int k = 0; k < namesQuantitiesAndRasters.length; k += 3) {
      String name = (String) namesQuantitiesAndRasters[k];
      fields.add(
          new FieldRequest(
              name,
              (Quantity) namesQuantitiesAndRasters[k + 1],
              new FieldSource.Open(Layer.of((Raster) namesQuantitiesAndRasters[k + 2], name, "")),
              ""));
    }
    return new Survey(fields, new ReadOptions(null, "", 910), new Notes());
  }

  @Test
  void vectorsTurnWithTheMapAndKeepTheirSpeed() {
    double[] ends = {330e3, -2030e3, 330e3 + 30, -2030e3 + 40};
    POLAR.crs().convertTo(Crs.epsg(32626), ends);
    Grid utm = new Grid(Crs.epsg(32626), ends[0] - 1500, ends[1] + 1500, 1000, 1000, 3, 3);
    try (Survey survey =
        survey(
            "vx",
            Quantity.VELOCITY_X,
            Raster.of(POLAR, cell -> 30),
            "vy",
            Quantity.VELOCITY_Y,
            Raster.of(POLAR, cell -> 40))) {
      List<Raster> velocity = survey.readVector("vx", "vy", utm, cell -> true, Progress.NONE);
      double heading = Math.atan2(ends[3] - ends[1], ends[2] - ends[0]);
      assertThat(Math.abs(heading - Math.atan2(40, 30))).isGreaterThan(0.2);
      assertThat(velocity.get(0).get(4)).isCloseTo(50 * Math.cos(heading), within(0.01));
      assertThat(velocity.get(1).get(4)).isCloseTo(50 * Math.sin(heading), within(0.01));
    }
  }

  @Property(tries = 20, seed = "1")
  void resamplingKeepsTheMassBalance(
      @ForAll @IntRange(min = 300, max = 5000) int size, @ForAll long seed) {
    double[] spikes = new Random(seed).doubles(POLAR.size()).toArray();
    Raster balance =
        Raster.of(
            POLAR,
            cell -> Math.hypot(cell % 60 - 30, cell / 60 - 30) < 15 && spikes[cell] > 0.9 ? 5 : 0);
    Grid other = Grid.covering(POLAR.crs(), POLAR.bounds(), size);
    try (Survey survey = survey("smb", Quantity.MASS_BALANCE, balance)) {
      assertThat(survey.read("smb", other, Progress.NONE).statistics().getSum() * size * size)
          .isCloseTo(balance.statistics().getSum() * 1e6, withinPercentage(1e-3));
    }
  }
}
