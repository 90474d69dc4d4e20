package org.ogive.balance;

import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.ogive.fem.GradientRecovery;
import org.ogive.fem.HelmholtzFilter;
import org.ogive.fem.VectorField;
import org.ogive.physics.DrivingStress;
import org.ogive.task.Parallel;
import org.ogive.task.Progress;

/**
 * The way the ice flows: along the driving stress, smoothed over a number of ice thicknesses to
 * stand for longitudinal stress coupling (Kamb and Echelmeyer 1986; Brinkerhoff and Johnson 2015).
 *
 * @param unit unit vectors, or zero where the surface is flat
 * @param agreement from 0, where the stresses that were averaged cancel, to 1
 * @param length the smoothing length at each node, m
 * @param filter the smoother itself
 */
public record FlowDirection(
    VectorField unit, double[] agreement, double[] length, HelmholtzFilter filter) {
  private static final double FLAT_SLOPE = 1e-9;

  /**
   * Smooths over the coupling length, in thicknesses, and never over less than half a data cell.
   */
  public static FlowDirection smoothedOver(
      double couplingLength, IceGeometry ice, Progress progress) {
    int size = ice.space().size();
    double[] thickness = ice.thickness();
    double[] length =
        Parallel.tabulate(
            size,
            i -> Math.max(couplingLength * thickness[i] * ice.mapScale()[i], ice.resolution() / 2));
    HelmholtzFilter filter = new HelmholtzFilter(ice.space(), length, progress.part(0, 0.8));
    VectorField stress =
        GradientRecovery.gradient(ice.space(), ice.surface())
            .scaled(i -> DrivingStress.STANDARD.at(thickness[i], ice.mapScale()[i]));
    progress.report("Smoothing the driving stress", 0.85);
    VectorField smoothed = filter.smooth(stress);
    progress.report("Smoothing the driving stress", 0.95);
    double[] typical = filter.smooth(stress.magnitude());
    VectorField unit =
        smoothed.scaled(
            i -> {
              double magnitude = smoothed.magnitude(i);
              return magnitude > DrivingStress.STANDARD.at(thickness[i], -FLAT_SLOPE)
                  ? 1 / magnitude
                  : 0;
            });
    double[] agreement =
        Parallel.tabulate(
            size, i -> typical[i] > 0 ? Math.min(1, smoothed.magnitude(i) / typical[i]) : 0);
    return new FlowDirection(unit, agreement, length, filter);
  }

  /**
   * The observed direction where there is one, smoothed over a thickness or half a data cell. In a
   * gap it is this one, turned to join the observed.
   *
   * @param observed unit vectors times their trust, or NaN
   * @param trust from 0 to 1
   * @param reach how far into a gap the turning lasts, m
   */
  public FlowDirection steeredBy(
      VectorField observed, double[] trust, IceGeometry ice, double reach, Progress progress) {
    int size = trust.length;
    double[] fine =
        Parallel.tabulate(size, i -> Math.max(ice.thickness()[i], ice.resolution() / 2));
    IntPredicate seen = i -> trust[i] > 0 && !Double.isNaN(observed.x()[i]);
    double[] weight =
        Parallel.tabulate(size, i -> (seen.test(i) ? trust[i] : 0) + Math.pow(fine[i] / reach, 2));
    IntToDoubleFunction share = i -> seen.test(i) ? trust[i] / weight[i] : 0;
    BiFunction<double[], double[], double[]> departure =
        (given, own) ->
            Parallel.tabulate(
                size,
                i ->
                    seen.test(i)
                        ? share.applyAsDouble(i)
                            * (given[i] / Math.max(1e-30, observed.magnitude(i)) - own[i])
                        : 0);
    VectorField turn =
        new HelmholtzFilter(ice.space(), fine, i -> weight[i], progress)
            .smooth(
                new VectorField(
                    departure.apply(observed.x(), unit.x()),
                    departure.apply(observed.y(), unit.y())));
    VectorField sum =
        new VectorField(
            Parallel.tabulate(size, i -> unit.x()[i] + turn.x()[i]),
            Parallel.tabulate(size, i -> unit.y()[i] + turn.y()[i]));
    return new FlowDirection(
        sum.scaled(i -> 1 / Math.max(1e-30, sum.magnitude(i))),
        agreement,
        fine,
        new HelmholtzFilter(ice.space(), fine, progress));
  }
}
