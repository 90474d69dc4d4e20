package org.ogive.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ogive.file.InputFiles;
import org.ogive.task.BadInputException;

/** Reads NetCDF-4 through jHDF. A variable in a group is named by its path, as in group/name. */
final class Hdf5Variables {
  private static final int DEEPEST_GROUP = 8;

  private Hdf5Variables() {}

  static NetCdf read(Path file, FileChannel channel) throws IOException {
    HdfFile hdf = new HdfFile(channel);
    if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > channel.size()) {
      throw InputFiles.truncated(file);
    }
    Map<Long, Dataset> datasets = new LinkedHashMap<>();
    collect(hdf, datasets, 0);
    Map<String, Variable> variables = new TreeMap<>();
    for (Dataset dataset : datasets.values()) {
      Attributes attributes = attributes(dataset);
      if (attributes.text("NAME").startsWith("This is a netCDF dimension but not")) {
        continue;
      }
      int[] shape = dataset.getDimensions();
      Optional<NumberType> type = type(dataset.getDataType());
      if (type.isEmpty()) {
        // Text variables matter only for their attributes, as grid mappings do.
        variables.put(
            name(dataset),
            new Variable(
                name(dataset),
                List.of(),
                new int[0],
                new int[0],
                1,
                attributes,
                (start, count) -> new double[1]));
        continue;
      }
      ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
      int[] chunk =
          dataset instanceof ChunkedDataset chunked
              ? chunked.getChunkDimensions()
              : Arrays.stream(shape).map(n -> 1).toArray();
      Variable.Slabs slabs =
          dataset instanceof ContiguousDataset flat && !dataset.isEmpty()
              ? new FlatSlabs(channel, flat.getDataAddress(), shape, 0, type.get(), order)
              : new ChunkedSlabs(dataset, type.get(), order);
      variables.put(
          name(dataset),
          new Variable(
              name(dataset),
              dimensions(dataset, datasets),
              shape,
              chunk,
              type.get().bytes,
              attributes,
              slabs));
    }
    return new NetCdf("NetCDF-4", variables, attributes(hdf), channel);
  }

  private static void collect(Group group, Map<Long, Dataset> datasets, int depth) {
    for (Node node : group) {
      if (node instanceof Dataset dataset) {
        datasets.put(dataset.getAddress(), dataset);
      } else if (node instanceof Group inner && depth < DEEPEST_GROUP) {
        collect(inner, datasets, depth + 1);
      }
    }
  }

  private static String name(Node node) {
    return node.getPath().substring(1);
  }

  private static Optional<NumberType> type(DataType type) {
    if (type instanceof FixedPoint integer) {
      return Optional.of(
          switch (type.getSize()) {
            case 1 -> integer.isSigned() ? NumberType.BYTE : NumberType.UNSIGNED_BYTE;
            case 2 -> integer.isSigned() ? NumberType.SHORT : NumberType.UNSIGNED_SHORT;
            case 4 -> integer.isSigned() ? NumberType.INT : NumberType.UNSIGNED_INT;
            default -> NumberType.LONG;
          });
    }
    boolean floating =
        type instanceof FloatingPoint && (type.getSize() == 4 || type.getSize() == 8);
    return floating
        ? Optional.of(type.getSize() == 4 ? NumberType.FLOAT : NumberType.DOUBLE)
        : Optional.empty();
  }

  private static List<String> dimensions(Dataset dataset, Map<Long, Dataset> datasets) {
    int rank = dataset.getDimensions().length;
    var list = dataset.getAttribute("DIMENSION_LIST");
    Object[] scales =
        list != null && list.getData() instanceof Object[] data ? data : new Object[0];
    List<String> names = new ArrayList<>();
    for (int d = 0; d < rank; d++) {
      Dataset scale =
          d < scales.length && scales[d] instanceof long[] at && at.length > 0
              ? datasets.get(at[0])
              : null;
      names.add(scale != null ? name(scale) : name(dataset) + (rank == 1 ? "" : "#" + d));
    }
    return names;
  }

  private static Attributes attributes(Node node) {
    Map<String, Object> values = new LinkedHashMap<>();
    node.getAttributes()
        .forEach(
            (name, attribute) -> {
              if (attribute.isEmpty() || name.endsWith("_LIST")) {
                return;
              }
              Object data = attribute.getData();
              Object[] items =
                  data.getClass().isArray()
                      ? IntStream.range(0, Array.getLength(data))
                          .mapToObj(k -> Array.get(data, k))
                          .toArray()
                      : new Object[] {data};
              if (items.length > 0 && items[0] instanceof String text) {
                values.put(name, text);
              } else if (items.length > 0 && items[0] instanceof Number) {
                values.put(
                    name,
                    Arrays.stream(items)
                        .mapToDouble(item -> ((Number) item).doubleValue())
                        .toArray());
              }
            });
    return new Attributes(values);
  }

  /** Decompresses only the chunks that a box touches. One never written holds the fill value. */
  private record ChunkedSlabs(Dataset dataset, NumberType type, ByteOrder order)
      implements Variable.Slabs {
    @Override
    public double[] read(int[] start, int[] count) {
      double[] values = new double[Variable.volume(count)];
      Arrays.fill(
          values, dataset.getFillValue() instanceof Number fill ? fill.doubleValue() : Double.NaN);
      if (values.length == 0 || dataset.isEmpty()) {
        return values;
      }
      int rank = start.length;
      int[] chunk =
          dataset instanceof ChunkedDataset chunked
              ? chunked.getChunkDimensions()
              : dataset.getDimensions();
      int[] first = IntStream.range(0, rank).map(d -> start[d] / chunk[d]).toArray();
      int[] end =
          IntStream.range(0, rank).map(d -> (start[d] + count[d] - 1) / chunk[d] + 1).toArray();
      int[] which = first.clone();
      do {
        int[] origin = IntStream.range(0, rank).map(d -> which[d] * chunk[d]).toArray();
        load(origin)
            .ifPresent(buffer -> copy(buffer.order(order), origin, chunk, start, count, values));
      } while (Variable.advance(which, first, end, rank));
      return values;
    }

    private Optional<ByteBuffer> load(int[] origin) {
      if (!(dataset instanceof ChunkedDataset chunked)) {
        return Optional.of(((DatasetBase) dataset).getDataBuffer().slice());
      }
      try {
        return Optional.of(ByteBuffer.wrap(chunked.getDecompressedChunk(origin)));
      } catch (HdfException e) {
        String message = String.valueOf(e.getMessage());
        if (message.startsWith("No chunk with offset")) {
          return Optional.empty();
        }
        if (message.contains("filter") && message.contains("missing")) {
          throw new BadInputException(
              "the variable "
                  + name(dataset)
                  + " has a compression that cannot be read. Save it with deflate (zlib).",
              e);
        }
        throw e;
      }
    }

    private void copy(
        ByteBuffer buffer, int[] origin, int[] chunk, int[] start, int[] count, double[] values) {
      int rank = start.length;
      int[] from = IntStream.range(0, rank).map(d -> Math.max(origin[d], start[d])).toArray();
      int[] to =
          IntStream.range(0, rank)
              .map(d -> Math.min(origin[d] + chunk[d], start[d] + count[d]))
              .toArray();
      int[] index = from.clone();
      int run = rank == 0 ? 1 : to[rank - 1] - from[rank - 1];
      do {
        int source = 0;
        int target = 0;
        for (int d = 0; d < rank; d++) {
          source = source * chunk[d] + index[d] - origin[d];
          target = target * count[d] + index[d] - start[d];
        }
        for (int k = 0; k < run; k++) {
          values[target + k] = type.get(buffer, source + k);
        }
      } while (Variable.advance(index, from, to, rank - 1));
    }
  }
}
