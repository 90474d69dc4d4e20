package org.ogive.server;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.ogive.job.Job;
import org.ogive.job.JobRequest;
import org.ogive.job.Refusal;
import org.ogive.meshfile.Ugrid;
import org.ogive.meshing.TriangleMesh;
import org.ogive.picture.ColourScale;
import org.ogive.picture.Style;
import org.ogive.process.Facts;
import org.ogive.process.Output;
import org.ogive.raster.Grid;
import org.ogive.raster.Raster;
import org.ogive.site.Survey;

/** Results as the page draws them. Long lists of numbers are base64 of little-endian floats. */
final class Views {
  private static final int MOST_CELLS = 2_000_000;
  private static final int MOST_TRIANGLES = 400_000;

  private Views() {}

  static Map<String, Object> of(Job job, String name) {
    Output output = JobRequest.find(job.state().process()).declaration().output(name);
    Path file = job.file(job.output(name));
    Style style = output.style();
    if (style == null && output.kind() != Output.Kind.MESH) {
      throw Refusal.invalid(name, name + " is neither a raster nor a mesh.");
    }
    return style == null
        ? mesh(Ugrid.read(file))
        : raster(Survey.readAlone(file), style, output.unit());
  }

  /** A large raster is shown by a sample of its cells. */
  private static Map<String, Object> raster(Raster raster, Style style, String unit) {
    Grid grid = raster.grid();
    int step = (int) Math.ceil(Math.sqrt((double) grid.size() / MOST_CELLS));
    Grid shown =
        new Grid(
            grid.crs(),
            grid.left(),
            grid.top(),
            step * grid.cellWidth(),
            step * grid.cellHeight(),
            Math.max(1, grid.columns() / step),
            Math.max(1, grid.rows() / step));
    return Facts.of(
        "kind",
        "raster",
        "crs",
        grid.crs(),
        "left",
        shown.left(),
        "top",
        shown.top(),
        "width",
        shown.cellWidth(),
        "height",
        shown.cellHeight(),
        "columns",
        shown.columns(),
        "rows",
        shown.rows(),
        "unit",
        unit,
        "classes",
        !style.categories().isEmpty(),
        "stops",
        ColourScale.fitting(raster, style).stops().stream()
            .map(
                stop ->
                    Facts.of("value", stop.value(), "colour", stop.colour(), "label", stop.label()))
            .toList(),
        "values",
        floats(
            shown.size(),
            cell -> raster.get(grid.cellAt(shown.centreX(cell), shown.centreY(cell)))));
  }

  /** The ends of each edge, from the top left corner. A large mesh is shown by its boundary. */
  private static Map<String, Object> mesh(Ugrid.Stored stored) {
    TriangleMesh mesh = stored.mesh();
    int[] corners = mesh.corners();
    IntStream inner =
        IntStream.range(0, mesh.triangleCount() > MOST_TRIANGLES ? 0 : corners.length)
            .filter(k -> corners[k] < corners[TriangleMesh.next(k)])
            .flatMap(k -> IntStream.of(corners[k], corners[TriangleMesh.next(k)]));
    int[] ends = IntStream.concat(Arrays.stream(mesh.boundary()), inner).toArray();
    Envelope bounds = mesh.bounds();
    return Facts.of(
        "kind",
        "mesh",
        "crs",
        String.valueOf(stored.crs()),
        "left",
        bounds.getMinX(),
        "top",
        bounds.getMaxY(),
        "width",
        bounds.getWidth(),
        "height",
        bounds.getHeight(),
        "columns",
        1,
        "rows",
        1,
        "unit",
        "",
        "classes",
        false,
        "stops",
        List.of(),
        "values",
        floats(
            2 * ends.length,
            k ->
                k % 2 == 0
                    ? mesh.x()[ends[k / 2]] - bounds.getMinX()
                    : bounds.getMaxY() - mesh.y()[ends[k / 2]]));
  }

  private static String floats(int count, IntToDoubleFunction value) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * count).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, count).forEach(k -> bytes.putFloat((float) value.applyAsDouble(k)));
    return Base64.getEncoder().encodeToString(bytes.array());
  }
}
