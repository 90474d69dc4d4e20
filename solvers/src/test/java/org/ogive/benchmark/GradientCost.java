package org.ogive.benchmark;

import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.ogive.balance.AdjustedBalance;
import org.ogive.balance.FlowDirection;
import org.ogive.balance.IceGeometry;
import org.ogive.balance.LinearLogMisfit;
import org.ogive.balance.Margin;
import org.ogive.fem.HelmholtzFilter;
import org.ogive.meshing.Mesher;
import org.ogive.meshing.TriangleMesh;
import org.ogive.optim.InverseProblem;
import org.ogive.optim.Objective;
import org.ogive.task.Progress;

/** Times the gradient by all three controls against the forward solve, on a dome. */
public final class GradientCost {
  private GradientCost() {}

  public static void main(String[] arguments) {
    TriangleMesh mesh =
        Mesher.triangulate(
            new GeometryFactory().createPoint(new Coordinate()).buffer(1e5, 64), (x, y) -> 600);
    IceGeometry ice =
        IceGeometry.sample(mesh, (x, y) -> 2000 - (x * x + y * y) / 1e7, (x, y) -> 1000);
    FlowDirection flow = FlowDirection.smoothedOver(4, ice, Progress.NONE);
    double[] ones = mesh.sample((x, y) -> 1);
    InverseProblem problem =
        new AdjustedBalance(
                ice,
                flow,
                Margin.uniform(mesh, Margin.Kind.OPEN, 0),
                new AdjustedBalance.Inputs(ice.thickness(), ones, flow.unit()),
                new AdjustedBalance.Errors(ones, ones, ones),
                new HelmholtzFilter(ice.space(), ice.thickness(), Progress.NONE),
                Progress.NONE)
            .problem(LinearLogMisfit.of(ones, ones, ones), 0.02);
    double[] point = new double[3 * ones.length];
    Arrays.fill(point, 0.1);
    double[] ratios = new double[21];
    for (int k = 0; k < ratios.length; k++) {
      long start = System.nanoTime();
      Objective.Evaluation evaluation = problem.at(point);
      long solved = System.nanoTime();
      evaluation.gradient().get();
      ratios[k] = (double) (System.nanoTime() - solved) / (solved - start);
    }
    Arrays.sort(ratios);
    System.out.printf(
        "%,d nodes: a gradient adds %.2f forward solves%n", ones.length, ratios[ratios.length / 2]);
  }
}
