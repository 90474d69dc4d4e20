package org.ogive.physics;

/** Hydrostatic balance of ice in a sea whose level is zero. Densities are in kg/m³. */
public record Flotation(double iceDensity, double seaDensity) {
  /** For sea water of 1028 kg/m³. */
  public static Flotation of(double iceDensity) {
    return new Flotation(iceDensity, 1028);
  }

  /** The height of floating ice above the sea, H (1 - ρ / ρw), m. */
  public double freeboard(double thickness) {
    return thickness * (1 - iceDensity / seaDensity);
  }

  /** The surface of ice that rests on its bed or floats, m. */
  public double surface(double thickness, double bed) {
    return Math.max(bed + thickness, freeboard(thickness));
  }

  /** The thickness under a surface: down to the bed, or less if that ice would float, m. */
  public double thickness(double surface, double bed) {
    return Math.min(surface - bed, surface / freeboard(1));
  }
}
