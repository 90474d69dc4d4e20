package org.ogive.fem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.ogive.meshing.Mesher;
import org.ogive.task.Progress;

class LinearElementsTest {
  private static LinearElements square(double edge) {
    Geometry outline = new GeometryFactory().toGeometry(new Envelope(0, Math.PI, 0, Math.PI));
    return new LinearElements(
        Mesher.triangulate(outline, (x, y) -> edge * (1 + x / 5)), Progress.NONE);
  }

  @Test
  void filterDampsAWaveAtSecondOrder() {
    DoubleUnaryOperator error =
        edge -> {
          LinearElements space = square(edge);
          HelmholtzFilter filter =
              new HelmholtzFilter(space, space.mesh().sample((x, y) -> 0.5), Progress.NONE);
          double[] smoothed =
              filter.smooth(space.mesh().sample((x, y) -> Math.cos(x) * Math.cos(2 * y)));
          return Convergence.error(
              space, smoothed, (x, y) -> Math.cos(x) * Math.cos(2 * y) / (1 + 0.25 * 5));
        };
    assertThat(Convergence.order(error, 0.1, 0.05, 0.025)).isGreaterThan(1.9);
  }

  @Test
  void recoveredGradientIsSecondOrder() {
    DoubleUnaryOperator error =
        edge -> {
          LinearElements space = square(edge);
          VectorField gradient =
              GradientRecovery.gradient(space, space.mesh().sample((x, y) -> Math.sin(x + 2 * y)));
          return Convergence.error(space, gradient.y(), (x, y) -> 2 * Math.cos(x + 2 * y));
        };
    assertThat(Convergence.order(error, 0.1, 0.05, 0.025)).isGreaterThan(1.9);
  }
}
