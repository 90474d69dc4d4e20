package org.ogive.assimilation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.ogive.balance.FlowDirection;
import org.ogive.balance.IceGeometry;
import org.ogive.balance.LinearLogMisfit;
import org.ogive.balance.Margin;
import org.ogive.physics.SpeedProfile;
import org.ogive.raster.NodeSampler;
import org.ogive.raster.Raster;
import org.ogive.statistics.GridSpline;
import org.ogive.task.Parallel;
import org.ogive.task.Progress;

/** Fits the balance model, solved for thickness, to radar tracks. */
final class ThicknessFit {
  /**
   * The share of the misfit that ties the result to the interpolated tracks, where the flow says
   * little.
   */
  private static final double BACKGROUND = 0.2;

  /** Below this fraction of the mean thickness, misfits count in metres and not as ratios. */
  private static final double THIN = 0.3;

  /** The error of the ratio of depth-averaged to surface speed. */
  private static final double PROFILE_ERROR = 0.15;

  /**
   * Interpolation takes over where the error of the mass balance is worth this many mean
   * thicknesses.
   */
  private static final double MOST_RESPONSE = 30;

  /** In cells. The slope of a valley's sides should carry on past the end of a track. */
  private static final double STIFFNESS = 10;

  private ThicknessFit() {}

  static Raster interpolate(Raster tracks, IntPredicate ice, Progress progress) {
    double[] values =
        new GridSpline(
                tracks.grid().columns(),
                tracks.grid().rows(),
                ice,
                tracks::has,
                STIFFNESS,
                progress)
            .fill(tracks::get);
    double least = 0.05 * tracks.statistics().getAverage();
    return Raster.of(tracks.grid(), cell -> Math.max(least, values[cell]));
  }

  static Assimilation.Fit fit(
      Assimilation work,
      FlowDirection flow,
      Raster surfaceSpeed,
      Raster tracks,
      Raster interpolated,
      Progress progress) {
    IceGeometry base = work.model.ice();
    NodeSampler nodes = new NodeSampler(work.mesh);
    double[] guess = nodes.level(interpolated);
    double[] observed = nodes.level(surfaceSpeed);
    int size = guess.length;
    double[] speed =
        Parallel.tabulate(
            size, i -> Math.hypot(SpeedProfile.depthAveraged(observed[i]), work.slowest));
    double[] measured = work.atNodes(tracks::get, progress.part(0, 0));
    double[] cover = work.share(tracks::has, progress.part(0, 0));
    double covered = base.space().mean(i -> cover[i]);
    double mean = tracks.statistics().getAverage();
    LinearLogMisfit misfit =
        LinearLogMisfit.of(
            Parallel.tabulate(
                size,
                i ->
                    Double.isNaN(measured[i])
                        ? guess[i]
                        : cover[i] * measured[i] + (1 - cover[i]) * guess[i]),
            Parallel.tabulate(
                size,
                i ->
                    base.space().nodeAreas()[i]
                        * (BACKGROUND + (1 - BACKGROUND) * cover[i] / covered)),
            work.mesh.sample((x, y) -> THIN * mean));
    return work.fit(
        new IceGeometry(base.space(), base.surface(), guess, base.mapScale(), base.resolution()),
        flow,
        new Margin(work.model.margin().kinds(), speed),
        speed,
        Parallel.tabulate(size, i -> work.velocityError[i] + PROFILE_ERROR * speed[i]),
        misfit,
        progress);
  }

  /**
   * Where the flux is a small difference of large sums, or the ice barely moves, the equation
   * cannot tell the thickness.
   */
  static double[] trust(Assimilation.Fit fit, Raster interpolated) {
    double limit = MOST_RESPONSE * interpolated.statistics().getAverage();
    return Arrays.stream(fit.response())
        .map(response -> 1 / (1 + Math.pow(response / limit, 4)))
        .toArray();
  }

  static Raster thickness(
      Assimilation work, Assimilation.Fit fit, Raster interpolated, Progress progress) {
    double[] trust = trust(fit, interpolated);
    List<Raster> cells =
        work.onCells(
            List.of(
                Parallel.tabulate(trust.length, i -> trust[i] * Math.max(0, fit.quotient()[i])),
                trust),
            progress);
    return Raster.of(
        interpolated.grid(),
        cell ->
            cells.get(0).get(cell)
                + Math.max(0, 1 - cells.get(1).get(cell)) * interpolated.get(cell));
  }
}
