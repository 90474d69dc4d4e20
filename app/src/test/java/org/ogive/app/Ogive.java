package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ogive.file.Notes;
import org.ogive.geotiff.GeoTiffOutput;
import org.ogive.raster.Grid;
import org.ogive.raster.Raster;
import org.ogive.site.FieldRequest;
import org.ogive.site.FieldSource;
import org.ogive.site.ReadOptions;
import org.ogive.site.Survey;
import org.ogive.task.Progress;
import org.ogive.unit.Quantity;

/** One run of the command, inside this JVM. */
record Ogive(int status, String out, String err) {
  static Ogive run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Terminal(new PrintWriter(out), new PrintWriter(err), false),
            Tools.words(arguments).toArray(String[]::new));
    return new Ogive(status, out.toString(), err.toString());
  }

  /** Runs a process that must succeed, and gives its report. */
  static JsonNode report(Path out, Object... arguments) {
    Ogive run = run(arguments, "--out", out, "--debug");
    assertThat(run.status).as(run.err).isZero();
    return json(out.resolve("report.json"));
  }

  static JsonNode json(Path file) {
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Raster raster(Path file) {
    return Survey.readAlone(file);
  }

  static Raster raster(Object file, Grid grid) {
    FieldRequest request =
        new FieldRequest("it", Quantity.ANY, new FieldSource.Named(file.toString()), "");
    try (Survey survey =
        new Survey(List.of(request), new ReadOptions(null, "", 910), new Notes())) {
      return survey.read("it", grid, Progress.NONE);
    }
  }

  static Path write(Path file, Raster raster, String unit) throws IOException {
    GeoTiffOutput.write(file, raster, "test", unit);
    return file;
  }

  /** The sum of the differences over the sum of the expected values, where both have one. */
  static double difference(Raster found, Raster expected) {
    int[] cells = expected.cells().filter(found::has).toArray();
    assertThat((double) cells.length).isGreaterThan(0.9 * expected.cells().count());
    return Arrays.stream(cells)
            .mapToDouble(cell -> Math.abs(found.get(cell) - expected.get(cell)))
            .sum()
        / Arrays.stream(cells).mapToDouble(cell -> Math.abs(expected.get(cell))).sum();
  }

  void assertRefused(String... phrases) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).contains("Error: ").contains(phrases).doesNotContain("Exception", "\tat ");
  }
}
