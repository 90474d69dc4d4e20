package org.ogive.physics;

/**
 * Relates surface speed to depth-averaged speed, both in m/a: ū = u (1 - 0.2 / (1 + exp(0.1 (u -
 * 75)))) (Brinkerhoff and Johnson 2015). Slow ice deforms, so its average is 80% of its surface
 * speed; fast ice slides as a plug.
 */
public final class SpeedProfile {
  private SpeedProfile() {}

  public static double depthAveraged(double surfaceSpeed) {
    return surfaceSpeed * (1 - 0.2 / (1 + Math.exp(0.1 * (surfaceSpeed - 75))));
  }

  /** The inverse of {@link #depthAveraged}. */
  public static double surface(double depthAveragedSpeed) {
    // The slope of the relation lies between 0.8 and 1.4, so this iteration contracts.
    double speed = depthAveragedSpeed / 0.8;
    for (int step = 0; step < 50; step++) {
      double excess = depthAveraged(speed) - depthAveragedSpeed;
      if (!(Math.abs(excess) > 1e-10 * speed)) {
        break;
      }
      speed -= excess;
    }
    return speed;
  }
}
