package org.ogive.statistics;

/** asinh(value / floor): a logarithm well above the floor, and linear through zero. */
public final class SoftLog {
  private SoftLog() {}

  public static double of(double value, double floor) {
    double ratio = Math.abs(value) / floor;
    return Math.copySign(Math.log(ratio + Math.sqrt(ratio * ratio + 1)), value);
  }

  public static double inverse(double logarithm, double floor) {
    return floor * Math.sinh(logarithm);
  }
}
