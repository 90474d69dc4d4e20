package org.ogive.unit;

/**
 * The linear map from a file's unit to the project's.
 *
 * @param meaning how the unit was understood, for the report
 * @param guess what had to be assumed and deserves a warning, or nothing
 */
public record Conversion(double factor, double offset, String meaning, String guess) {
  public double apply(double value) {
    return factor * value + offset;
  }
}
