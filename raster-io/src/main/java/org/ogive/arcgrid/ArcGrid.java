package org.ogive.arcgrid;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.ogive.crs.CrsText;
import org.ogive.file.InputFiles;
import org.ogive.layer.AffinePlacement;
import org.ogive.layer.Cells;
import org.ogive.layer.Encoding;
import org.ogive.layer.Layer;
import org.ogive.task.BadInputException;
import org.ogive.task.Numbers;

/** Reads ESRI's ASCII grids, with their CRS from a .prj file. */
public final class ArcGrid {
  /** The text has no index, so all of it is held in memory. */
  private static final int MOST_CELLS = 50_000_000;

  private static final int LONGEST_WORD = 400;
  private static final String KEYS =
      "ncols|nrows|[xy]ll(corner|center)|cellsize|dx|dy|nodata_value";

  private final Reader reader;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder word = new StringBuilder();
  private int position;
  private int limit;

  private ArcGrid(Reader reader) {
    this.reader = reader;
  }

  public static boolean recognises(String head) {
    return head.replaceAll("[^ -~]", "").matches("(?is)\\s*(" + KEYS + ").*");
  }

  public static Layer open(Path file, String band) throws IOException {
    if (!band.isEmpty() && !band.equals("1")) {
      throw new BadInputException(file + " has one band, so ':" + band + "' names nothing.");
    }
    Charset charset =
        InputFiles.charset(InputFiles.head(file).getBytes(StandardCharsets.ISO_8859_1));
    try (Reader reader = new InputStreamReader(Files.newInputStream(file), charset)) {
      return new ArcGrid(reader).read(file);
    }
  }

  private Layer read(Path file) throws IOException {
    Map<String, Double> header = new HashMap<>();
    String next = word();
    while (next.toLowerCase(Locale.ROOT).matches(KEYS)) {
      header.put(next.toLowerCase(Locale.ROOT), number(file, word(), next));
      next = word();
    }
    long columns = (long) field(file, header, "ncols", "ncols");
    long rows = (long) field(file, header, "nrows", "nrows");
    Layer.checkSize(file, columns, rows);
    if (columns * rows > Files.size(file) / 2) {
      throw InputFiles.truncated(file);
    }
    if (columns * rows > MOST_CELLS) {
      throw new BadInputException(
          file
              + " has over "
              + Numbers.count(MOST_CELLS)
              + " cells, the limit for ArcGrid. Convert it to GeoTIFF.");
    }
    double width = field(file, header, "cellsize", "dx");
    double height = field(file, header, "cellsize", "dy");
    double left =
        field(file, header, "xllcorner", "xllcenter")
            - (header.containsKey("xllcorner") ? 0 : width / 2);
    double bottom =
        field(file, header, "yllcorner", "yllcenter")
            - (header.containsKey("yllcorner") ? 0 : height / 2);
    float[] values = new float[(int) (columns * rows)];
    for (int cell = 0; cell < values.length; cell++) {
      if (next.isEmpty()) {
        throw InputFiles.truncated(file);
      }
      values[cell] = (float) number(file, next, "a cell");
      next = word();
    }
    if (!next.isEmpty()) {
      throw new BadInputException(
          file + " holds more values than its header's " + columns + " by " + rows + ".");
    }
    Encoding encoding =
        header.containsKey("nodata_value")
            ? Encoding.plain(header.get("nodata_value"))
            : Encoding.plain();
    return new Layer(
        new Layer.Description(file.toString(), "ArcGrid", ""),
        (int) columns,
        (int) rows,
        AffinePlacement.of(left, bottom + rows * height, width, -height),
        CrsText.beside(file).orElse(null),
        null,
        encoding,
        Cells.of(values, (int) columns));
  }

  private static double field(Path file, Map<String, Double> header, String key, String otherKey) {
    Double value = header.getOrDefault(key, header.get(otherKey));
    if (value == null) {
      throw new BadInputException(file + " has no " + key + " in its header.");
    }
    return value;
  }

  private static double number(Path file, String text, String role) {
    try {
      return text.equalsIgnoreCase("nan") || text.equalsIgnoreCase("-nan")
          ? Double.NaN
          : Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      throw new BadInputException(
          file + " has '" + text + "' for " + role + ", which is not a number.", e);
    }
  }

  /** The next word, or nothing at the end. */
  private String word() throws IOException {
    word.setLength(0);
    while (word.length() < LONGEST_WORD) {
      if (position == limit) {
        position = 0;
        limit = Math.max(0, reader.read(buffer));
        if (limit == 0) {
          break;
        }
      }
      char c = buffer[position++];
      if (c > ' ' && c != '\uFEFF' && c != '\u00A0') {
        word.append(c);
      } else if (!word.isEmpty()) {
        break;
      }
    }
    return word.toString();
  }
}
