package org.ogive.vector;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ogive.crs.Crs;
import org.ogive.table.Table;
import org.ogive.task.BadInputException;

/** The rows of a table as points, placed by their x and y or their longitude and latitude. */
final class TablePoints {
  private static final List<List<String>> HEADINGS =
      List.of(
          List.of("x", "y"),
          List.of("easting", "northing"),
          List.of("lon", "lat"),
          List.of("longitude", "latitude"),
          List.of("long", "lat"),
          List.of("point-lon", "point-lat"));

  private TablePoints() {}

  /** A column that is not all numbers is kept as text. */
  static Features read(Table table, @Nullable Crs beside) {
    List<String> axes =
        HEADINGS.stream()
            .filter(pair -> pair.stream().allMatch(name -> table.find(name).isPresent()))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        table.source()
                            + " has no columns x and y, or lon and lat. Its columns are: "
                            + String.join(", ", table.columns())
                            + "."));
    double[] x = table.numbers(axes.get(0));
    double[] y = table.numbers(axes.get(1));
    List<double[]> numbers =
        IntStream.range(0, table.columns().size())
            .mapToObj(column -> numbersOrNone(table, column))
            .toList();
    List<Geometry> points = new ArrayList<>();
    for (int row = 0; row < x.length; row++) {
      if (!Double.isNaN(x[row] + y[row])) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int column = 0; column < numbers.size(); column++) {
          attributes.put(
              table.columns().get(column),
              numbers.get(column).length > 0
                  ? String.valueOf(numbers.get(column)[row])
                  : table.rows().get(row).get(column));
        }
        points.add(
            Features.withAttributes(
                Features.SHAPES.createPoint(new Coordinate(x[row], y[row])), attributes));
      }
    }
    return new Features(
        table.source(), "CSV", points, axes.get(1).contains("lat") ? Crs.WGS84 : beside);
  }

  private static double[] numbersOrNone(Table table, int column) {
    try {
      return table.numbers(column);
    } catch (BadInputException text) {
      if (table.decimalMark() == ' ' && table.isNumeric(column)) {
        throw text;
      }
      return new double[0];
    }
  }
}
