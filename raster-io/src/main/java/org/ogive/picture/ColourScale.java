package org.ogive.picture;

import org.ogive.raster.Raster;

/**
 * Colours for positive values on a logarithmic scale, in a ramp that is even in lightness and safe
 * for colour-blind readers (viridis, by Smith and van der Walt).
 */
public record ColourScale(double lowest, double highest) {
  private static final int[] RAMP = {
    0x440154, 0x482878, 0x3E4989, 0x31688E, 0x26828E, 0x1F9E89, 0x35B779, 0x6ECE58, 0xB5DE2B,
    0xFDE725
  };

  /** One to four whole decades that hold most of a raster's values. */
  public static ColourScale fitting(Raster raster) {
    Raster positive = raster.where(cell -> raster.get(cell) > 0);
    double top = Math.ceil(Math.log10(positive.quantile(0.99)) - 0.3);
    double bottom = Math.rint(Math.log10(positive.quantile(0.02)));
    return Double.isNaN(top)
        ? new ColourScale(1, 10)
        : new ColourScale(
            Math.pow(10, Math.max(top - 4, Math.min(top - 1, bottom))), Math.pow(10, top));
  }

  /** Where a value lies on the scale, from 0 to 1. */
  public double position(double value) {
    return value <= lowest ? 0 : Math.min(1, Math.log(value / lowest) / Math.log(highest / lowest));
  }

  /** The colour at a position, as 0xRRGGBB. */
  public static int colour(double position) {
    double scaled = position * (RAMP.length - 1);
    int below = Math.min(RAMP.length - 2, (int) scaled);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (RAMP[below] >> shift) & 0xFF;
      int to = (RAMP[below + 1] >> shift) & 0xFF;
      rgb |= (int) Math.round(from + (scaled - below) * (to - from)) << shift;
    }
    return rgb;
  }
}
