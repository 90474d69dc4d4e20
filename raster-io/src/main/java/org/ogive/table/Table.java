package org.ogive.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ogive.task.BadInputException;

/**
 * The rows of a CSV file under their header.
 *
 * @param lines the line of the file on which each row ends, from 1
 * @param decimalMark '.' or ',', or a space if the file's numbers do not tell
 */
public record Table(
    String source,
    List<String> columns,
    List<List<String>> rows,
    List<Long> lines,
    char delimiter,
    char decimalMark) {
  private static final Pattern MISSING = Pattern.compile("(?i)|-|nan|na|n/a|#n/a|null|none");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

  /** Finds a column in any letter case, and with or without a unit in brackets after its name. */
  public OptionalInt find(String name) {
    int[] found =
        IntStream.range(0, columns.size())
            .filter(k -> key(columns.get(k)).equals(key(name)))
            .toArray();
    if (found.length > 1) {
      throw new BadInputException(
          source + " has " + found.length + " columns named '" + name + "'. Keep one.");
    }
    return Arrays.stream(found).findFirst();
  }

  /** A heading in lower case, with hyphens between its words and without its unit. */
  public static String key(String heading) {
    return heading
        .replaceFirst("\\s*[(\\[].*", "")
        .replaceAll("[\\s_-]+", "-")
        .toLowerCase(Locale.ROOT);
  }

  /** The numbers of a named column, with NaN for empty cells and no-data markers. */
  public double[] numbers(String name) {
    return numbers(
        find(name)
            .orElseThrow(
                () ->
                    new BadInputException(
                        source
                            + " has no column '"
                            + name
                            + "'. Its columns are: "
                            + String.join(", ", columns)
                            + ".")));
  }

  public double[] numbers(int column) {
    return IntStream.range(0, rows.size()).mapToDouble(row -> number(row, column)).toArray();
  }

  /** Whether most of a column's filled cells look like numbers. */
  public boolean isNumeric(int column) {
    List<String> filled =
        rows.stream()
            .map(row -> row.get(column))
            .filter(cell -> !MISSING.matcher(cell).matches())
            .toList();
    return 2 * filled.stream().filter(CsvReader::looksNumeric).count() > filled.size();
  }

  private double number(int row, int column) {
    String cell = rows.get(row).get(column);
    if (MISSING.matcher(cell).matches()) {
      return Double.NaN;
    }
    String where =
        source + ", line " + lines.get(row) + ": '" + cell + "' under " + columns.get(column);
    String text = cell.replace('\u2212', '-');
    if (decimalMark == ' ' && text.matches(".*[.,].*") && CsvReader.looksNumeric(text)) {
      throw new BadInputException(
          where
              + " could hold a decimal mark or a thousands separator. Save the numbers without"
              + " separators, or with other than three decimals.");
    }
    String separator = decimalMark == ',' ? "[. '’]" : "[, '’]";
    if (text.matches("[-+]?\\d{1,3}(" + separator + "\\d{3})+([" + decimalMark + "]\\d*)?")) {
      text = text.replaceAll(separator, "");
    } else if (decimalMark == ',' && text.contains(".")) {
      throw new BadInputException(
          where + " has a decimal point, but other numbers have a decimal comma.");
    }
    text = decimalMark == ',' ? text.replace(',', '.') : text;
    if (!PLAIN.matcher(text).matches()) {
      throw new BadInputException(where + " is not a number.");
    }
    double value = Double.parseDouble(text);
    return value == -9999 || Math.abs(value) >= 1e30 ? Double.NaN : value;
  }
}
