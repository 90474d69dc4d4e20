package org.ogive.site;

import java.nio.file.Path;
import java.util.Optional;
import org.ogive.arcgrid.ArcGrid;
import org.ogive.file.FileReference;
import org.ogive.file.InputFiles;
import org.ogive.geotiff.GeoTiffLayer;
import org.ogive.layer.Layer;
import org.ogive.netcdf.NetCdf;
import org.ogive.netcdf.NetCdfLayer;
import org.ogive.task.BadInputException;
import org.ogive.unit.Quantity;

/** Opens rasters by their content, whatever their extension. */
public final class LayerFiles {
  private LayerFiles() {}

  /** The raster formats. */
  public enum Format {
    GEOTIFF,
    NETCDF,
    ARCGRID;

    public static Optional<Format> of(Path file) {
      String head = InputFiles.head(file);
      if (head.matches("(?s)(II[*+]\0|MM\0[*+]).*")) {
        return Optional.of(GEOTIFF);
      }
      if (NetCdf.recognises(head)) {
        return Optional.of(NETCDF);
      }
      return ArcGrid.recognises(head) ? Optional.of(ARCGRID) : Optional.empty();
    }
  }

  /**
   * Opens {@code file}, {@code file:band} or {@code file:variable}.
   *
   * @param quantity what is wanted, by which a variable is chosen if none is named
   * @param time the time steps to average, or nothing
   */
  public static Layer open(String name, Quantity quantity, String time) {
    FileReference reference = FileReference.parse(name);
    Path file = reference.file();
    Format format =
        Format.of(file)
            .orElseThrow(
                () ->
                    new BadInputException(
                        file
                            + " is not a GeoTIFF, NetCDF or ArcGrid raster. Export it as one of"
                            + " those."));
    return InputFiles.guarded(
        file,
        () ->
            switch (format) {
              case GEOTIFF -> GeoTiffLayer.open(file, reference.part());
              case NETCDF -> NetCdfLayer.open(file, reference.part(), quantity, time);
              case ARCGRID -> ArcGrid.open(file, reference.part());
            });
  }
}
