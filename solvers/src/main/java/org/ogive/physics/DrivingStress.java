package org.ogive.physics;

/** The gravitational driving stress, τ = -ρ g H ∇S, in Pa (Cuffey and Paterson 2010). */
public record DrivingStress(double iceDensity, double gravity) {
  /** For ice of 910 kg/m³ under 9.81 m/s². */
  public static final DrivingStress STANDARD = new DrivingStress(910, 9.81);

  /** The stress under a thickness in metres, along a direction in which the surface rises so. */
  public double at(double thickness, double slope) {
    return -iceDensity * gravity * thickness * slope;
  }
}
