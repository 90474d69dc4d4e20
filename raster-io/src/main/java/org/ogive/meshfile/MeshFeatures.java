package org.ogive.meshfile;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ogive.file.FileReference;
import org.ogive.meshing.IntList;
import org.ogive.task.BadInputException;
import org.ogive.vector.Features;
import org.ogive.vector.VectorFiles;

/** Reads a mesh from vector data that holds one polygon for each triangle. */
public final class MeshFeatures {
  private MeshFeatures() {}

  /** Reads a file of UGRID NetCDF, or of triangles in any vector format. */
  public static Ugrid.Stored read(String name) {
    Path file = FileReference.parse(name).file();
    return VectorFiles.recognises(file) ? read(VectorFiles.read(name)) : Ugrid.read(file);
  }

  /** Corners that have equal coordinates become one node. */
  public static Ugrid.Stored read(Features features) {
    Map<Coordinate, Integer> nodes = new LinkedHashMap<>();
    IntList corners = new IntList();
    for (Geometry geometry : features.geometries()) {
      if (geometry.getDimension() != 2 || geometry.getNumPoints() != 4) {
        throw new BadInputException(
            features.source()
                + " is not a mesh: it holds shapes other than triangles. Give it as the outline, or"
                + " give the mesh process's result.");
      }
      Coordinate[] points = geometry.getCoordinates();
      for (int k = 0; k < 3; k++) {
        corners.add(nodes.computeIfAbsent(points[k], point -> nodes.size()));
      }
    }
    double[] x = nodes.keySet().stream().mapToDouble(Coordinate::getX).toArray();
    double[] y = nodes.keySet().stream().mapToDouble(Coordinate::getY).toArray();
    return new Ugrid.Stored(
        Ugrid.assemble(features.source(), x, y, corners.toArray()), features.crs());
  }
}
