package org.ogive.geotiff;
import java.util.ArrayList;
import java.nio.ByteOrder;
import java.util.List;
import it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet;
import it.geosolutions.imageio.plugins.tiff.GeoTIFFTagSet;

import it.geosolutions.imageio.plugins.tiff.TIFFField;
import it.geosolutions.imageio.stream.input.FileImageInputStreamExtImpl;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.ogive.crs.Crs;
import org.ogive.crs.CrsText;
import org.ogive.file.InputFiles;
import org.ogive.layer.Cells;
import org.ogive.layer.Layer;
import org.ogive.layer.Window;
import org.ogive.task.BadInputException;
import org.ogive.task.Numbers;

/** One band of a GeoTIFF or BigTIFF, decoded by ImageIO-Ext. */
public final class GeoTiffLayer implements Cells {
  private static final int BIG_ENDIAN_MARK = 0x4D4D;
private static final int BIG_TIFF = 43;
private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int BITS = 258;
  private static final int COMPRESSION = 259;
  private static final int STRIP_OFFSETS = 273;
  private static final int BANDS = 277;
  private static final int STRIP_SIZES = 279;
  private static final int TILE_OFFSETS = 324;
  private static final int TILE_SIZES = 325;
  private static final int SAMPLE_FORMAT = 339;
  private static final int SIGNED = 2;
  private static final int FLOATING = 3;
  private static final Set<Long> READABLE = Set.of(1L, 5L, 7L, 8L, 32773L, 32946L, 50000L);
  private static final Map<Long, String> UNREADABLE =
      Map.of(34887L, "LERC", 34925L, "LZMA", 50001L, "WebP", 50002L, "JPEG XL");

  private final Path file;
  private final ImageInputStream stream;
  private final ImageReader reader;
  private final TIFFImageMetadata tags;
  private final Window block;
  private final int band;

  private GeoTiffLayer(Path file, ImageInputStream stream, String bandName) throws IOException {
    this.file = file;
    this.stream = stream;
    reader = new TIFFImageReaderSpi().createReaderInstance();
    tags = readTags(stream);
 reader.setInput(stream);
    Layer.checkSize(file, tag(WIDTH, 0), tag(HEIGHT, 0));
    block =
        new Window(
            0, 0, reader.getTileWidth(0), (int) Math.min(reader.getTileHeight(0), tag(HEIGHT, 0)));
    checkStorage();
    band = findBand(bandName);
  }

  /** Opens a band by its number from 1 or its name; the only one if the name is empty. */
  public static Layer open(Path file, String bandName) throws IOException {
    ImageInputStream stream = new FileImageInputStreamExtImpl(file.toFile());
    try {
      return new GeoTiffLayer(file, stream, bandName).describe();
    } catch (IOException | RuntimeException | Error e) {
      stream.close();
      throw e;
    }
  }

  public static int bandCount(Path file) throws IOException {
    try (Layer first = open(file, "1")) {
      return (int) ((GeoTiffLayer) first.cells()).tag(BANDS, 1);
    }
  }

  /** The reader's own copy of the tags leaves out where the blocks are. */
private static TIFFImageMetadata readTags(ImageInputStream stream) throws IOException {
 stream.setByteOrder(stream.readShort() == BIG_ENDIAN_MARK ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
 boolean big = stream.readShort() == BIG_TIFF;
 stream.skipBytes(big ? 4 : 0);
 stream.seek(big ? stream.readLong() : stream.readUnsignedInt());
 TIFFImageMetadata tags = new TIFFImageMetadata(new ArrayList<>(List.of(BaselineTIFFTagSet.getInstance(), GeoTIFFTagSet.getInstance())));
 tags.initializeFromStream(stream, false, big);
 stream.seek(0);
 return tags;
}

private long tag(int number, long otherwise) {
    TIFFField field = tags.getTIFFField(number);
    return field == null ? otherwise : field.getAsLong(0);
  }

  private void checkStorage() throws IOException {
    long compression = tag(COMPRESSION, 1);
    if (!READABLE.contains(compression)) {
      throw new BadInputException(
          file
              + " is compressed with "
              + UNREADABLE.getOrDefault(compression, "method " + compression)
              + ", which cannot be read. Save it with DEFLATE, LZW or ZSTD.");
    }
    if (tag(SAMPLE_FORMAT, 1) > FLOATING
        || (tag(BITS, 1) == 64) != (tag(SAMPLE_FORMAT, 1) == FLOATING && tag(BITS, 1) != 32)
        || tag(BITS, 1) == 24) {
      throw new BadInputException(
          file + " has a cell type that cannot be read. Save it as Float32.");
    }
    boolean tiled = tags.getTIFFField(TILE_OFFSETS) != null;
    TIFFField offsets = tags.getTIFFField(tiled ? TILE_OFFSETS : STRIP_OFFSETS);
    TIFFField sizes = tags.getTIFFField(tiled ? TILE_SIZES : STRIP_SIZES);
    double blocks =
        Math.ceil((double) tag(WIDTH, 0) / block.columns())
            * Math.ceil((double) tag(HEIGHT, 0) / block.rows());
    if (offsets.getCount() < blocks) {
      throw InputFiles.truncated(file);
    }
    long length = Files.size(file);
    for (int k = 0; k < offsets.getCount(); k++) {
      if (offsets.getAsLong(k) + sizes.getAsLong(k) > length) {
        throw InputFiles.truncated(file);
      }
    }
    // Decoding holds the block a few times over, the last as doubles.
    if ((double) block.cells() * (8 + tag(BANDS, 1) * tag(BITS, 1) / 4.0)
        > Runtime.getRuntime().maxMemory() / 2.0) {
      throw new BadInputException(
          file
              + " claims blocks of "
              + Numbers.count((double) block.cells())
              + " cells, too large for memory. Save it tiled.");
    }
  }

  private int findBand(String name) throws IOException {
    int count = (int) tag(BANDS, 1);
    if (name.isEmpty() && count == 1) {
      return 0;
    }
    for (int k = 0; k < count && !name.isEmpty(); k++) {
      if (name.equals(String.valueOf(k + 1))
          || name.equalsIgnoreCase(new GdalMetadata(file, tags, k).get("description"))) {
        return k;
      }
    }
    throw new BadInputException(
        file
            + " has "
            + count
            + (count == 1 ? " band" : " bands")
            + (name.isEmpty() ? "" : ", and no band '" + name + "'")
            + ". Name one by its number, as in "
            + file.getFileName()
            + ":1.");
  }

  private Layer describe() throws IOException {
    GdalMetadata gdal = new GdalMetadata(file, tags, band);
    String unit =
        Stream.of("unittype", "units", "unit")
            .map(gdal::get)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    String source = file + (tag(BANDS, 1) > 1 ? ":" + (band + 1) : "");
    Crs crs =
        CrsText.tryParse(gdal.get("srs"))
            .or(() -> GeoKeys.crs(tags))
            .orElse(CrsText.beside(file).orElse(null));
    return new Layer(
        new Layer.Description(source, "GeoTIFF", unit, gdal.get("standard_name"), "", Double.NaN),
        (int) tag(WIDTH, 0),
        (int) tag(HEIGHT, 0),
        GeoKeys.placement(file, tags),
        crs,
        null,
        gdal.encoding(),
        this);
  }

  @Override
  public double[] read(Window window, int slice) throws IOException {
    ImageReadParam region = reader.getDefaultReadParam();
    region.setSourceRegion(
        new Rectangle(window.column(), window.row(), window.columns(), window.rows()));
    double[] values =
        reader
            .read(0, region)
            .getRaster()
            .getSamples(
                0, 0, window.columns(), window.rows(), band, new double[(int) window.cells()]);
    // Java's images have no signed bytes and no unsigned ints.
    if (tag(BITS, 1) == 8 && tag(SAMPLE_FORMAT, 1) == SIGNED) {
      Arrays.setAll(values, k -> (byte) (int) values[k]);
    } else if (tag(BITS, 1) == 32 && tag(SAMPLE_FORMAT, 1) == 1) {
      Arrays.setAll(values, k -> (double) Integer.toUnsignedLong((int) values[k]));
    }
    return values;
  }

  @Override
  public Window block() {
    return block;
  }

  @Override
  public void close() throws IOException {
    reader.dispose();
    stream.close();
  }
}
