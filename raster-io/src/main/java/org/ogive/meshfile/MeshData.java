package org.ogive.meshfile;

import java.util.List;
import org.ogive.crs.Crs;
import org.ogive.meshing.TriangleMesh;
import org.ogive.task.BadInputException;
import org.ogive.task.Parallel;

/** A mesh on a map, with fields at its nodes. */
public record MeshData(TriangleMesh mesh, Crs crs, List<Field> fields) {
  /**
   * One value at each node. The two parts of a vector have descriptions that end in ", x-component"
   * and ", y-component", by which QGIS pairs them.
   */
  public record Field(String name, String description, String unit, double[] values) {}

  /** The same mesh on another map, without its fields. */
  public TriangleMesh on(Crs target) {
    if (crs.equals(target)) {
      return mesh;
    }
    double[] xy = positions(target);
    try {
      return new TriangleMesh(
          Parallel.tabulate(mesh.nodeCount(), i -> xy[2 * i]),
          Parallel.tabulate(mesh.nodeCount(), i -> xy[2 * i + 1]),
          mesh.corners());
    } catch (IllegalArgumentException e) {
      throw new BadInputException("it cannot be reprojected to " + target + ". Check its CRS.", e);
    }
  }

  /** The x, y pairs of the nodes on a map. */
  double[] positions(Crs target) {
    double[] xy =
        Parallel.tabulate(2 * mesh.nodeCount(), k -> (k % 2 == 0 ? mesh.x() : mesh.y())[k / 2]);
    crs.convertTo(target, xy);
    return xy;
  }
}
