package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is wrong with a file, it is read or refused with its name, in this JVM's small heap. */
class DamagedFilesTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeSamples() throws Exception {
    IceCapRuns cap = new IceCapRuns(folder);
    Tools.python("write_netcdf.py", folder, folder);
    for (String[] form :
        new String[][] {
          {"lzw.tif", "-co", "COMPRESS=LZW"},
          {"big.tif", "-co", "BIGTIFF=YES"},
          {"grid.asc", "-of", "AAIGrid"}
        }) {
      Tools.run(
          "gdal_translate", "-q", form[1], form[2], cap.input("smb"), folder.resolve(form[0]));
    }
    Ogive.report(
        folder,
        "mesh",
        "--thickness",
        cap.input("thickness"),
        "--min-size",
        9000,
        "--format",
        "geojson");
    Tools.run("ogr2ogr", folder.resolve("mesh.shp"), folder.resolve("mesh.geojson"));
    Tools.run("ogr2ogr", folder.resolve("mesh.gpkg"), folder.resolve("mesh.geojson"));
    Tools.run(
        "ogr2ogr",
        "-f",
        "ESRI Shapefile",
        folder.resolve("mesh.shp.zip"),
        folder.resolve("mesh.geojson"));
  }

  static List<String> samples() {
    return List.of(
        "ice-cap-smb.tif",
        "lzw.tif",
        "big.tif",
        "grid.asc",
        "plain.nc",
        "cdf5.nc",
        "years.nc",
        "chunked.nc",
        "contiguous.nc",
        "mesh.nc",
        "mesh.geojson",
        "mesh.shp",
        "mesh.shp.zip",
        "mesh.gpkg");
  }

  private static Ogive inspect(String name, byte[] bytes) throws IOException {
    return Ogive.run("inspect", Files.write(folder.resolve("damaged-" + name), bytes));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void truncationIsRefused(String name) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    assertThat(inspect(name, whole).status()).isZero();
    for (double kept : new double[] {0, 0.001, 0.1, 0.5, 0.9}) {
      inspect(name, Arrays.copyOf(whole, (int) (kept * whole.length)))
          .assertRefused("damaged-" + name);
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aChangedHeaderNeverCrashes(String name) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      byte[] bytes = whole.clone();
      int at = random.nextInt(Math.min(bytes.length - 4, trial % 2 == 0 ? 400 : 20_000));
      ByteBuffer.wrap(bytes)
          .putInt(
              at,
              new int[] {0, -1, 0x7FFFFFFF, 0xFFFFFF7F, 0x000F000F, random.nextInt()}
                  [trial / 2 % 6]);
      Ogive run = inspect(name, bytes);
      assertThat(run.status()).as("byte %d: %s", at, run.err()).isIn(0, 2);
    }
  }

  @Test
  void absurdSizesAreRefused() throws Exception {
    inspect(
            "huge.asc",
            "ncols 900000\nnrows 900000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2"
                .getBytes(StandardCharsets.UTF_8))
        .assertRefused("truncated");
    Path sparse = folder.resolve("huge.tif");
    Tools.run(
        "gdal_create",
        "-q",
        "-outsize",
        900_000,
        900_000,
        "-a_ullr",
        0,
        1e6,
        1e6,
        0,
        "-a_srs",
        "EPSG:3413",
        "-co",
        "SPARSE_OK=YES",
        "-co",
        "TILED=YES",
        "-co",
        "BLOCKXSIZE=2048",
        "-co",
        "BLOCKYSIZE=2048",
        sparse);
    Ogive.run("mesh", "--thickness", sparse, "--out", folder.resolve("none"))
        .assertRefused("thickness: ", "limit");
  }
}
