package org.ogive.balance;

import java.util.function.DoubleBinaryOperator;
import org.ogive.fem.LinearElements;
import org.ogive.meshing.TriangleMesh;
import org.ogive.task.Progress;

/**
 * An ice mass on a mesh whose coordinates are map metres.
 *
 * @param surface elevation at each node, m
 * @param thickness positive thickness at each node, m
 * @param mapScale map length over ground length at each node
 * @param resolution the finest detail that the data hold, m; 0 for exact geometry
 */
public record IceGeometry(
    LinearElements space,
    double[] surface,
    double[] thickness,
    double[] mapScale,
    double resolution) {
  public IceGeometry {
    for (int node = 0; node < space.size(); node++) {
      if (!(thickness[node] > 0 && mapScale[node] > 0 && Double.isFinite(surface[node]))) {
        throw new IllegalArgumentException(
            "Node " + node + " lacks a surface, a positive thickness or a scale");
      }
    }
  }

  /** Exact geometry on a flat Earth. */
  public static IceGeometry sample(
      TriangleMesh mesh, DoubleBinaryOperator surface, DoubleBinaryOperator thickness) {
    return new IceGeometry(
        new LinearElements(mesh, Progress.NONE),
        mesh.sample(surface),
        mesh.sample(thickness),
        mesh.sample((x, y) -> 1),
        0);
  }
}
