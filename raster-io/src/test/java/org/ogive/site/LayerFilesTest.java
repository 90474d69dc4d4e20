package org.ogive.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ogive.crs.Crs;
import org.ogive.file.Notes;
import org.ogive.geotiff.GeoTiffOutput;
import org.ogive.netcdf.CfOutput;
import org.ogive.raster.Grid;
import org.ogive.raster.Raster;
import org.ogive.task.Progress;
import org.ogive.unit.Quantity;

/** Random rasters come back from each format as they went in. */
class LayerFilesTest {
  private static Raster random(long seed) {
    Random random = new Random(seed);
    Grid grid =
        new Grid(
            Crs.epsg(3413),
            100.0 * random.nextInt(999),
            -2e6,
            150,
            150,
            2 + random.nextInt(300),
            2 + random.nextInt(20));
    double[] values = random.doubles(grid.size(), -300, 3000).toArray();
    return Raster.of(grid, cell -> values[cell] < 0 ? Double.NaN : values[cell]);
  }

  private interface Writing {
    void to(Path file) throws IOException;
  }

  private static void assertReadsAs(Raster raster, Writing writing) throws IOException {
    Path file = Files.createTempFile("ogive", "");
    try {
      writing.to(file);
      FieldRequest request =
          new FieldRequest("it", Quantity.ANY, new FieldSource.Named(file.toString()), "");
      try (Survey survey =
          new Survey(List.of(request), new ReadOptions(Crs.epsg(3413), "", 910), new Notes())) {
        assertThat(survey.grid(List.of("it"), null, 0, Progress.NONE)).isEqualTo(raster.grid());
        assertThat(survey.read("it", raster.grid(), Progress.NONE).values())
            .isEqualTo(raster.values());
      }
    } finally {
      Files.delete(file);
    }
  }

  @Property(tries = 20, seed = "1")
  void geoTiff(@ForAll long seed) throws IOException {
    assertReadsAs(random(seed), file -> GeoTiffOutput.write(file, random(seed), "a < b", "m"));
  }

  @Property(tries = 20, seed = "1")
  void netCdf(@ForAll long seed) throws IOException {
    assertReadsAs(random(seed), file -> CfOutput.write(file, random(seed), "bed", "Bed", "m"));
  }

  @Property(tries = 40, seed = "1")
  void arcGrid(@ForAll long seed, @ForAll boolean centred, @ForAll boolean comma)
      throws IOException {
    Raster raster = random(seed);
    Grid grid = raster.grid();
    double shift = centred ? 75 : 0;
    String text =
        "NCOLS %d\r\nnrows %d\nxll%s %s\nYLL%3$s %s\ncellsize 150\nNODATA_value -1\n"
                .formatted(
                    grid.columns(),
                    grid.rows(),
                    centred ? "center" : "corner",
                    grid.left() + shift,
                    grid.y(grid.rows()) + shift)
            + IntStream.range(0, grid.size())
                .mapToObj(cell -> raster.has(cell) ? "" + raster.get(cell) : "-1")
                .collect(Collectors.joining(" "));
    assertReadsAs(raster, file -> Files.writeString(file, comma ? text.replace('.', ',') : text));
  }
}
