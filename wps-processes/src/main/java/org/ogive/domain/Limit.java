package org.ogive.domain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.GeometryFactory;
import org.ogive.crs.Crs;
import org.ogive.meshfile.MeshData;
import org.ogive.meshfile.Ugrid;
import org.ogive.process.Arguments;
import org.ogive.process.DataSource;
import org.ogive.process.Run;
import org.ogive.site.Survey;
import org.ogive.task.BadInputException;
import org.ogive.vector.Features;
import org.ogive.vector.Outline;

/**
 * What the user gave to limit the ice: an outline, a mesh, or neither.
 *
 * @param outline the given one, or the bounds of the mesh
 */
record Limit(@Nullable Outline outline, @Nullable MeshData mesh) {
  static Limit read(Run run, Survey survey) {
    Arguments arguments = run.arguments();
    if (arguments.has(SharedInputs.MESH)) {
      SharedInputs.MESHING.stream()
          .filter(arguments::has)
          .findFirst()
          .ifPresent(
              input -> {
                throw new BadInputException(
                    input.name()
                        + ": it shapes a new mesh, so it cannot go with mesh. Leave out one of"
                        + " them.");
              });
      return BadInputException.naming(
          "mesh", () -> ofMesh(arguments.get(SharedInputs.MESH), survey));
    }
    return BadInputException.naming(
        "outline",
        () ->
            new Limit(
                arguments
                    .find(SharedInputs.OUTLINE)
                    .map(source -> source.reader().get())
                    .map(
                        features ->
                            Outline.of("outline", features, survey.crsOf("outline", features)))
                    .orElse(null),
                null));
  }

  private static Limit ofMesh(DataSource<Ugrid.Stored> source, Survey survey) {
    Ugrid.Stored stored = source.reader().get();
    Features bounds =
        new Features(
            source.name(),
            "mesh",
            List.of(new GeometryFactory().toGeometry(stored.mesh().bounds())),
            stored.crs());
    Crs crs = survey.crsOf("mesh", bounds);
    return new Limit(Outline.of("mesh", bounds, crs), new MeshData(stored.mesh(), crs, List.of()));
  }
}
