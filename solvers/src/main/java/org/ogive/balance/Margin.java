package org.ogive.balance;

import java.util.Arrays;
import org.ogive.meshing.TriangleMesh;

/**
 * What lies beyond each boundary edge of the mesh.
 *
 * @param kinds one for each edge of {@link TriangleMesh#boundary}
 * @param inflowSpeed the depth-averaged speed at each node, m/a, used where ice enters by a cut
 */
public record Margin(Kind[] kinds, double[] inflowSpeed) {
  /** How an edge treats the ice that reaches it. */
  public enum Kind {
    /** The ice ends. What arrives leaves, and nothing enters. */
    OPEN,
    /** Rock rises beside the ice, which must flow along it. */
    WALL,
    /** The ice goes on beyond the mesh, so it may both leave and enter. */
    CUT
  }

  /** A margin of one kind, with one inflow speed. */
  public static Margin uniform(TriangleMesh mesh, Kind kind, double inflowSpeed) {
    Kind[] kinds = new Kind[mesh.boundary().length / 2];
    Arrays.fill(kinds, kind);
    return new Margin(kinds, mesh.sample((x, y) -> inflowSpeed));
  }
}
