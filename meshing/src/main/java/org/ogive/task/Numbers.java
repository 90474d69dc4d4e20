package org.ogive.task;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as they are written in messages, whatever the machine's locale. */
public final class Numbers {
  private Numbers() {}

  /** Four significant digits, without an exponent unless the value is extreme. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros();
    double size = Math.abs(value);
    return size >= 1e12 || (size < 1e-6 && size > 0) ? rounded.toString() : rounded.toPlainString();
  }

  /** Rounded to a whole number, with commas between the thousands. */
  public static String count(double value) {
    return value >= 1e15 ? brief(value) : String.format(Locale.ROOT, "%,.0f", value);
  }

  /** A position in map coordinates, to the metre. */
  public static String place(double x, double y) {
    return String.format(Locale.ROOT, "x = %.0f, y = %.0f", x, y);
  }
}
