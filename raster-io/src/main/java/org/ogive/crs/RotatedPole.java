package org.ogive.crs;

/**
 * Longitudes and latitudes about a displaced north pole, as CF's rotated_latitude_longitude defines
 * them. All angles are degrees, and pairs are converted in place.
 *
 * @param gridLongitude the longitude of the true north pole in the rotated system
 */
public record RotatedPole(double poleLongitude, double poleLatitude, double gridLongitude) {
  public void toGeographic(double[] lonLat) {
    rotate(lonLat, gridLongitude, poleLongitude);
  }

  public void fromGeographic(double[] lonLat) {
    rotate(lonLat, poleLongitude, gridLongitude);
  }

  /** A half turn about the axis midway between the two poles exchanges the systems. */
  private void rotate(double[] lonLat, double before, double after) {
    double sin = Math.sin(Math.toRadians(poleLatitude));
    double cos = Math.cos(Math.toRadians(poleLatitude));
    for (int k = 0; k < lonLat.length; k += 2) {
      double longitude = Math.toRadians(lonLat[k] - before);
      double latitude = Math.toRadians(lonLat[k + 1]);
      double x = Math.cos(latitude) * Math.cos(longitude);
      double y = Math.cos(latitude) * Math.sin(longitude);
      double z = Math.sin(latitude);
      double turnedX = cos * z - sin * x;
      lonLat[k] = Math.IEEEremainder(Math.toDegrees(Math.atan2(-y, turnedX)) + after, 360);
      lonLat[k + 1] = Math.toDegrees(Math.atan2(cos * x + sin * z, Math.hypot(turnedX, y)));
    }
  }
}
