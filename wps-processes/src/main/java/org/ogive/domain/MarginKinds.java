package org.ogive.domain;

import java.util.Arrays;
import java.util.BitSet;
import org.ogive.balance.Margin;
import org.ogive.meshing.TriangleMesh;
import org.ogive.raster.Gaps;
import org.ogive.raster.Grid;
import org.ogive.raster.Raster;

/** Tells from the rasters what lies beyond each boundary edge of a mesh. */
public final class MarginKinds {
  private MarginKinds() {}

  /**
   * An edge is a cut if the ice goes on beyond it or the raster ends. It is a wall if it rims a
   * nunatak or the ground beyond is higher than the ice. Otherwise it is open.
   *
   * @param ground the surface on and off the ice
   */
  public static Margin.Kind[] of(TriangleMesh mesh, Domain domain, Raster ground) {
    Grid grid = domain.grid();
    Raster thickness = domain.thickness();
    Raster onIce = ground.where(thickness::has);
    BitSet nunataks = Gaps.enclosedByIce(thickness);
    int[] boundary = mesh.boundary();
    Margin.Kind[] kinds = new Margin.Kind[boundary.length / 2];
    Arrays.setAll(
        kinds,
        edge -> {
          int a = boundary[2 * edge];
          int b = boundary[2 * edge + 1];
          double x = (mesh.x()[a] + mesh.x()[b]) / 2;
          double y = (mesh.y()[a] + mesh.y()[b]) / 2;
          double outX = (mesh.y()[b] - mesh.y()[a]) / mesh.distance(a, b) * grid.cellSize();
          double outY = (mesh.x()[a] - mesh.x()[b]) / mesh.distance(a, b) * grid.cellSize();
          // The outline of a coarse mesh is generalised, and may lie well within the ice.
          double reach =
              3 + (domain.isLimited() ? 0.25 : 1) * mesh.distance(a, b) / grid.cellSize();
          int bare = grid.cellAt(x + outX / 2, y + outY / 2);
          for (double cells = 1; cells < reach && thickness.has(bare); cells += 0.5) {
            bare = grid.cellAt(x + cells * outX, y + cells * outY);
          }
          if (bare < 0 || thickness.has(bare)) {
            return bare < 0 || domain.isLimited() ? Margin.Kind.CUT : Margin.Kind.OPEN;
          }
          return nunataks.get(bare) || ground.get(bare) > onIce.at(x - outX / 2, y - outY / 2)
              ? Margin.Kind.WALL
              : Margin.Kind.OPEN;
        });
    return kinds;
  }
}
