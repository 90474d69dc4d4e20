package org.ogive.balance;

import org.ogive.fem.LinearElements;
import org.ogive.fem.VectorField;
import org.ogive.task.Parallel;

/**
 * The length κ over which speed diffuses, which gives the flux as H (U N - κ ∇U).
 *
 * <p>Flow lines that converge would otherwise put a whole basin's flux through one element. With κ
 * = W² max(0, -∇·N), convergence and diffusion balance in a stream of half-width W, whatever the
 * mesh. A wall turns the ice that runs into it over the coupling length. In a pond κ is its depth,
 * which lets the ice spill over the lowest rim. Where flow lines are parallel or diverge κ is zero,
 * and the equation is the paper's.
 */
final class Spreading {
  /** The least half-width of a stream, in ice thicknesses. */
  private static final double STREAM_WIDTH = Double.parseDouble(System.getProperty("WH", "2"));

  private Spreading() {}

  static double[] length(IceGeometry ice, FlowDirection flow, Drainage drainage) {
    LinearElements space = ice.space();
    VectorField direction = flow.unit();
    double[] divergence =
        LinearElements.integrate(
            space.mesh(),
            element -> {
              double sum = 0;
              for (int k = 0; k < 3; k++) {
                sum +=
                    element.dx[k] * direction.x()[element.node[k]]
                        + element.dy[k] * direction.y()[element.node[k]];
              }
              return sum * element.area / 3;
            });
    double[] convergence =
        Parallel.tabulate(space.size(), i -> Math.max(0, -divergence[i]) / space.nodeAreas()[i]);
    double[] wide =
        flow.filter()
            .smooth(
                Parallel.tabulate(
                    space.size(),
                    i -> {
                      double width =
                          Math.max(
                              STREAM_WIDTH * ice.thickness()[i],
                              Double.parseDouble(System.getProperty("WR", "0.5"))
                                  * ice.resolution());
                      double reach =
                          Math.max(width, Math.max(flow.length()[i], space.edgeLengths()[i]));
                      double impact =
                          Math.max(0, direction.dot(drainage.wallNormals, i))
                              / space.nodeAreas()[i];
                      return width * width * convergence[i]
                          + reach * reach * impact
                          + drainage.pondDepth[i];
                    }));
    int[] start = space.pattern().rowStart();
    return Parallel.tabulate(
        space.size(),
        i -> {
          double edge = space.edgeLengths()[i];
          double length = Math.max(wide[i], edge * edge * convergence[i] / 2);
          for (int slot = start[i]; slot < start[i + 1]; slot++) {
            double depth = drainage.pondDepth[space.pattern().columns()[slot]];
            length = Math.max(length, depth > 0 ? depth + edge / 2 : 0);
          }
          return length;
        });
  }
}
