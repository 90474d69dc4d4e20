package org.ogive.assimilation;

import java.util.List;
import java.util.function.IntPredicate;
import org.ogive.raster.Grid;
import org.ogive.raster.Raster;
import org.ogive.site.Survey;
import org.ogive.task.BadInputException;
import org.ogive.task.Progress;

/**
 * Observed surface velocity on a grid, in m/a. Gaps have no value.
 *
 * @param vx empty if only the speed was given, as vy is
 */
record Observations(Raster speed, Raster vx, Raster vy) {
  /** Reads both components or the speed, everywhere on the grid. */
  static Observations read(Survey survey, Grid grid, Progress progress) {
    if (survey.has("vx") != survey.has("vy") || survey.has("vx") == survey.has("speed")) {
      throw new BadInputException(
          survey.has("speed")
              ? "speed: it stands for vx and vy, so it cannot go with them. Leave out one or the"
                  + " other."
              : (survey.has("vx") ? "vy" : "vx") + ": it is missing. Give vx and vy, or speed.");
    }
    if (survey.has("vx")) {
      List<Raster> parts = survey.readVector("vx", "vy", grid, cell -> true, progress);
      return new Observations(
          Raster.of(grid, cell -> Math.hypot(parts.get(0).get(cell), parts.get(1).get(cell))),
          parts.get(0),
          parts.get(1));
    }
    Raster speed = survey.readMagnitude("speed", grid, progress);
    if (speed.statistics().getMin() < 0) {
      throw new BadInputException(
          "speed: it has negative values. Give a speed, or give the components as vx and vy.");
    }
    survey.checkUnit("speed", speed, speed::has);
    return new Observations(speed, speed.where(cell -> false), speed.where(cell -> false));
  }

  Observations where(IntPredicate kept) {
    return new Observations(speed.where(kept), vx.where(kept), vy.where(kept));
  }

  /** One component of the unit vector, which is zero for ice at rest. */
  double heading(Raster component, int cell) {
    return speed.get(cell) == 0 ? 0 : component.get(cell) / speed.get(cell);
  }
}
