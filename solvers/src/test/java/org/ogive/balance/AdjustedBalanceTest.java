package org.ogive.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.ogive.fem.Convergence;
import org.ogive.fem.HelmholtzFilter;
import org.ogive.fem.LinearElements;
import org.ogive.meshing.Mesher;
import org.ogive.meshing.TriangleMesh;
import org.ogive.optim.InverseProblem;
import org.ogive.optim.Lbfgsb;
import org.ogive.optim.Objective;
import org.ogive.optim.Penalty;
import org.ogive.task.Parallel;
import org.ogive.task.Progress;

class AdjustedBalanceTest {
  private static final double LENGTH = 60e3;

  /** A channel fed at its head, whose flow lines converge and diverge. */
  private static final class Channel {
    final TriangleMesh mesh;
    final IceGeometry ice;

    Channel(double edge) {
      mesh =
          Mesher.triangulate(
              new GeometryFactory().toGeometry(new Envelope(0, LENGTH, -15e3, 15e3)),
              (x, y) -> edge);
      IceGeometry flat =
          IceGeometry.sample(
              mesh,
              (x, y) -> 2000 - x / 100 + 20 * Math.cos(y / 4e3) * Math.sin(x / 9e3),
              (x, y) -> 500 + 150 * Math.cos(y / 9e3));
      ice =
          new IceGeometry(
              flat.space(),
              flat.surface(),
              flat.thickness(),
              mesh.sample((x, y) -> 1 + x / 1e6),
              0);
    }

    AdjustedBalance model(double thicknessError, double balanceError, double angleError) {
      FlowDirection flow = FlowDirection.smoothedOver(2, ice, Progress.NONE);
      return new AdjustedBalance(
          ice,
          flow,
          Margin.uniform(mesh, Margin.Kind.CUT, 50),
          new AdjustedBalance.Inputs(
              ice.thickness(), mesh.sample((x, y) -> 0.8 - x / LENGTH), flow.unit()),
          new AdjustedBalance.Errors(
              constant(thicknessError), constant(balanceError), constant(angleError)),
          new HelmholtzFilter(ice.space(), constant(2000), Progress.NONE),
          Progress.NONE);
    }

    double[] constant(double value) {
      return mesh.sample((x, y) -> value);
    }

    double[] planted() {
      return mesh.sample(
          (x, y) ->
              0.8 * Math.pow(Math.sin(Math.PI * x / LENGTH), 2) * Math.sin(x / 8e3 + y / 12e3));
    }

    Penalty misfit(double[] observed) {
      return LinearLogMisfit.of(observed, ice.space().nodeAreas(), constant(2));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theTaylorRemainderIsOfSecondOrder(int control) {
    Channel channel = new Channel(1500);
    int size = channel.mesh.nodeCount();
    InverseProblem problem =
        channel
            .model(150, 0.5, 0.3)
            .problem(channel.misfit(channel.mesh.sample((x, y) -> 60 + x / 2e3)), 0.01);
    Random random = new Random(control);
    double[] point = random.doubles(3L * size, -0.5, 0.9).toArray();
    double[] push =
        IntStream.range(0, 3 * size)
            .mapToDouble(k -> k / size == control ? random.nextGaussian() + 0.3 : 0)
            .toArray();
    Objective.Evaluation here = problem.at(point);
    double[] gradient = here.gradient().get();
    double slope = IntStream.range(0, push.length).mapToDouble(k -> push[k] * gradient[k]).sum();
    DoubleUnaryOperator cost =
        step -> problem.at(Parallel.tabulate(point.length, k -> point[k] + step * push[k])).value();
    assertThat(
            Convergence.order(
                step -> Math.abs(cost.applyAsDouble(step) - here.value() - step * slope),
                1e-3,
                3e-4,
                1e-4))
        .isCloseTo(2, within(0.05));
    assertThat((cost.applyAsDouble(1e-4) - cost.applyAsDouble(-1e-4)) / 2e-4)
        .isCloseTo(slope, withinPercentage(1e-4));
  }

  private static AdjustedBalance only(Channel channel, int control) {
    return channel.model(control == 0 ? 150 : 0, control == 1 ? 1 : 0, control == 2 ? 0.2 : 0);
  }

  private static double[] change(AdjustedBalance model, List<double[]> controls, int control) {
    AdjustedBalance.Inputs moved = model.run(controls).inputs();
    AdjustedBalance.Inputs still =
        model.run(Collections.nCopies(3, new double[controls.get(0).length])).inputs();
    Function<AdjustedBalance.Inputs, double[]> field =
        inputs ->
            control == 0
                ? inputs.divisor()
                : control == 1 ? inputs.massBalance() : inputs.direction().y();
    return Parallel.tabulate(
        controls.get(0).length, i -> field.apply(moved)[i] - field.apply(still)[i]);
  }

  /** The data come from a finer mesh, by the nearest node, with 1% of noise. */
  private static Lbfgsb.Result recover(Channel channel, int control) {
    Channel fine = new Channel(330);
    double[] truth = only(fine, control).run(Collections.nCopies(3, fine.planted())).observable();
    Random noise = new Random(1);
    double[] observed =
        IntStream.range(0, channel.mesh.nodeCount())
            .mapToDouble(
                i -> {
                  int nearest = 0;
                  IntToDoubleFunction distance =
                      j ->
                          Math.abs(fine.mesh.x()[j] - channel.mesh.x()[i])
                              + Math.abs(fine.mesh.y()[j] - channel.mesh.y()[i]);
                  for (int j = 1; j < truth.length; j++) {
                    nearest =
                        distance.applyAsDouble(j) < distance.applyAsDouble(nearest) ? j : nearest;
                  }
                  return truth[nearest] * (1 + 0.01 * noise.nextGaussian());
                })
            .toArray();
    return only(channel, control)
        .problem(channel.misfit(observed), 1e-3)
        .solve(new Lbfgsb(200, 1e-3), Progress.NONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aPlantedFieldIsRecovered(int control) {
    Channel channel = new Channel(700);
    AdjustedBalance model = only(channel, control);
    Lbfgsb.Result result = recover(channel, control);
    double[] found =
        change(
            model,
            model.problem(channel.misfit(channel.constant(1)), 0).split(result.point()),
            control);
    double[] planted = change(model, Collections.nCopies(3, channel.planted()), control);
    LinearElements space = channel.ice.space();
    assertThat(result.converged()).isTrue();
    // Speed shows how the direction converges, and not the part of it that only shifts the flow
    // sideways.
    assertThat(
            Math.sqrt(
                space.mean(i -> Math.pow(found[i] - planted[i], 2))
                    / space.mean(i -> planted[i] * planted[i])))
        .as("control %d", control)
        .isLessThan(control == 2 ? 0.6 : 0.25);
  }

  @Test
  void aFinerMeshNeedsAboutAsManyIterations() {
    assertThat(recover(new Channel(500), 1).iterations())
        .isLessThan(recover(new Channel(1500), 1).iterations() * 3 / 2);
  }
}
