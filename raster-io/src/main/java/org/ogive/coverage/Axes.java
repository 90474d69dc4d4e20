package org.ogive.coverage;

import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.ogive.crs.Crs;
import org.ogive.crs.CrsText;
import org.ogive.task.BadInputException;

/**
 * What a GeoTools CRS says of coordinates.
 *
 * @param crs the same system with easting first, if it is one on the Earth
 * @param swapped whether coordinates have northing or latitude first
 */
record Axes(@Nullable Crs crs, boolean swapped) {
  static Axes of(@Nullable CoordinateReferenceSystem system) {
    if (system == null || system instanceof EngineeringCRS) {
      return new Axes(null, false);
    }
    boolean swapped = CRS.getAxisOrder(system) == CRS.AxisOrder.NORTH_EAST;
    try {
      Integer code = CRS.lookupEpsgCode(system, false);
      return new Axes(
          code != null ? Crs.epsg(code) : swapped ? CrsText.parse(system.toWKT()) : Crs.of(system),
          swapped);
    } catch (FactoryException e) {
      throw new BadInputException("its CRS cannot be identified.", e);
    }
  }
}
