package org.ogive.netcdf;

import java.util.Map;

/** The attributes of a variable or a file, each a String or a double[]. */
public record Attributes(Map<String, Object> values) {
  /** A text attribute, or nothing. */
  public String text(String name) {
    return values.get(name) instanceof String text ? text.trim() : "";
  }

  /** A numeric attribute, also one that was stored as text; empty if there is none. */
  public double[] numbers(String name) {
    if (values.get(name) instanceof double[] numbers) {
      return numbers;
    }
    try {
      return new double[] {Double.parseDouble(text(name))};
    } catch (NumberFormatException notANumber) {
      return new double[0];
    }
  }

  public double number(String name, double otherwise) {
    double[] numbers = numbers(name);
    return numbers.length > 0 ? numbers[0] : otherwise;
  }
}
