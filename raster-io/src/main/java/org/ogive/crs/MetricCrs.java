package org.ogive.crs;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.projection.Mercator;
import org.locationtech.jts.geom.Envelope;

/** Judges and chooses the projections in which ice can be modelled. */
public final class MetricCrs {
  private static final int ARCTIC = 3413;
  private static final int ANTARCTIC = 3031;

  private MetricCrs() {}

  /** Whether, at a point, the CRS is in metres and near enough to true scale and true angles. */
  public static boolean isSuitable(Crs crs, double x, double y) {
    if (crs.isGeographic() || CRS.getMapProjection(crs.system()) instanceof Mercator) {
      return false;
    }
    DoubleSummaryStatistics scales =
        IntStream.range(0, 4)
            .mapToDouble(k -> crs.scale(x, y, k * Math.PI / 4))
            .summaryStatistics();
    return scales.getMin() > 0.8
        && scales.getMax() < 1.25
        && scales.getMax() < 1.1 * scales.getMin();
  }

  /** UTM for a small region, polar stereographic at high latitudes, else a centred Mercator. */
  public static Crs around(double[] lonLat) {
    double[] centre = centre(lonLat);
    double longitude = centre[0];
    double latitude = centre[1];
    double spread = 0;
    for (int k = 0; k < lonLat.length; k += 2) {
      spread = Math.max(spread, Math.abs(Math.IEEEremainder(lonLat[k] - longitude, 360)));
    }
    if (spread < 5 && Math.abs(latitude) < 80) {
      return utm(longitude, latitude);
    }
    if (Math.abs(latitude) > 60) {
      return Crs.epsg(latitude > 0 ? ARCTIC : ANTARCTIC);
    }
    return CrsText.parse("+proj=tmerc +lon_0=" + Math.round(longitude));
  }

  /** The mean of longitude, latitude pairs on the globe. */
  public static double[] centre(double[] lonLat) {
    double[] sum = new double[3];
    for (int k = 0; k < lonLat.length; k += 2) {
      double[] point = Crs.geocentric(lonLat[k], lonLat[k + 1]);
      Arrays.setAll(sum, axis -> sum[axis] + point[axis]);
    }
    return new double[] {
      Math.toDegrees(Math.atan2(sum[1], sum[0])),
      Math.toDegrees(Math.atan2(sum[2], Math.hypot(sum[0], sum[1])))
    };
  }

  private static Crs utm(double longitude, double latitude) {
    return Crs.epsg(
        (latitude >= 0 ? 32601 : 32701)
            + Math.floorMod((int) Math.floor((longitude + 180) / 6), 60));
  }

  /** The systems that data at a place are most likely to be in. */
  public static List<Crs> usualAt(double longitude, double latitude) {
    return List.of(Crs.epsg(latitude > 0 ? ARCTIC : ANTARCTIC), utm(longitude, latitude));
  }

  /** The usual EPSG system that gives the same coordinates over a region, or else this one. */
  public static Crs identify(Crs crs, Envelope region) {
    double[] corners = {
      region.getMinX(),
      region.getMinY(),
      region.getMaxX(),
      region.getMinY(),
      region.getMaxX(),
      region.getMaxY()
    };
    double[] middle = {region.centre().x, region.centre().y};
    crs.toLonLat(middle);
    if (crs.code().isPresent() || Double.isNaN(middle[0])) {
      return crs;
    }
    for (Crs candidate : usualAt(middle[0], middle[1])) {
      double[] converted = corners.clone();
      crs.convertTo(candidate, converted);
      if (IntStream.range(0, corners.length)
          .allMatch(k -> Math.abs(converted[k] - corners[k]) < 0.05)) {
        return candidate;
      }
    }
    return crs;
  }
}
