package org.ogive.table;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ogive.crs.Crs;

/**
 * A table of numbers that a process gives.
 *
 * @param values by heading, in order; a missing value is NaN
 * @param crs of the columns x and y, if the rows are places
 */
public record Columns(Map<String, double[]> values, @Nullable Crs crs) {
  public int rows() {
    return values.values().iterator().next().length;
  }

  public double get(String heading, int row) {
    return Objects.requireNonNull(values.get(heading))[row];
  }

  /** Headings are the project's own words, so nothing needs quoting. */
  public void writeCsv(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(String.join(",", values.keySet()) + "\n");
      for (int row = 0; row < rows(); row++) {
        int at = row;
        out.write(
            values.values().stream()
                .map(column -> text(column[at]))
                .collect(Collectors.joining(",", "", "\n")));
      }
    }
  }

  private static String text(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(9)).stripTrailingZeros().toPlainString()
        : "";
  }
}
