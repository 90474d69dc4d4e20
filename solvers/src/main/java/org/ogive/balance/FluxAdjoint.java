package org.ogive.balance;

import org.ogive.fem.Element;
import org.ogive.fem.LinearElements;

/**
 * The exact derivatives of λ·(A q - B F), the residual of the discrete flux equation under an
 * adjoint field λ. Each is a sum over elements, seen from corner 0.
 */
record FluxAdjoint(FluxEquation equation, double[] flux, double[] source, double[] adjoint) {
  private double quotientCoupling(Element e) {
    double x = 0;
    double y = 0;
    for (int k = 0; k < 3; k++) {
      double quotient = flux[e.node[k]] / equation.divisor[e.node[k]];
      x += e.dx[k] * quotient;
      y += e.dy[k] * quotient;
    }
    return e.area * (e.slopeX(adjoint) * x + e.slopeY(adjoint) * y);
  }

  double[] byDivisor() {
    return LinearElements.integrate(
        equation.space.mesh(),
        e -> {
          double own = equation.divisor[e.node[0]];
          double direct =
              -flux[e.node[0]]
                  * e.area
                  * (e.slopeX(adjoint) * e.dx[0] + e.slopeY(adjoint) * e.dy[0]);
          return equation.diffusivity(e)
              * (direct + quotientCoupling(e) * equation.harmonicMean(e) / 3)
              / (own * own);
        });
  }

  /** By the angle of each node's direction, anticlockwise. */
  double[] byAngle() {
    double[] nx = equation.direction.x();
    double[] ny = equation.direction.y();
    return LinearElements.integrate(
        equation.space.mesh(),
        e -> {
          double turnX = -ny[e.node[0]];
          double turnY = nx[e.node[0]];
          double meanX = e.mean(nx);
          double meanY = e.mean(ny);
          double slopeX = e.slopeX(adjoint);
          double slopeY = e.slopeY(adjoint);
          double residual = -e.mean(source);
          for (int k = 0; k < 3; k++) {
            residual += (e.dx[k] * nx[e.node[k]] + e.dy[k] * ny[e.node[k]]) * flux[e.node[k]];
          }
          double own = flux[e.node[0]];
          double along = slopeX * turnX + slopeY * turnY;
          double advection = -own * along / 3;
          double upwinding =
              equation.tau(e)
                  * (along * residual / 3
                      + (meanX * slopeX + meanY * slopeY)
                          * own
                          * (e.dx[0] * turnX + e.dy[0] * turnY));
          double length = Math.sqrt(meanX * meanX + meanY * meanY);
          double divide =
              length > 0
                  ? -e.mean(equation.space.edgeLengths())
                      * (meanX * turnX + meanY * turnY)
                      / (3 * length)
                  : 0;
          return e.area * (advection + upwinding)
              + divide * equation.harmonicMean(e) * quotientCoupling(e);
        });
  }
}
