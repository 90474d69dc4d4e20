package org.ogive.vector;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ogive.file.InputFiles;

/** Reads the attribute table of a shapefile. */
final class Dbase {
  private static final int DESCRIPTOR_BYTES = 32;

  private Dbase() {}

  /** The text of each field by its name, for every record; null for a deleted one. */
  static List<@Nullable Map<String, String>> read(String source, byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long count = Integer.toUnsignedLong(file.getInt(4));
    int start = Short.toUnsignedInt(file.getShort(8));
    int length = Short.toUnsignedInt(file.getShort(10));
    if (length == 0 || start + count * length > bytes.length) {
      throw InputFiles.truncated(source + "'s .dbf");
    }
    List<String> names = new ArrayList<>();
    for (int at = DESCRIPTOR_BYTES;
        at + DESCRIPTOR_BYTES < start && bytes[at] != '\r';
        at += DESCRIPTOR_BYTES) {
      names.add(
          new String(bytes, at, 11, StandardCharsets.ISO_8859_1).replaceFirst("(?s)\0.*", ""));
    }
    return new AbstractList<>() {
      @Override
      public @Nullable Map<String, String> get(int index) {
        int at = start + index * length;
        if (bytes[at++] == '*') {
          return null;
        }
        Map<String, String> fields = new LinkedHashMap<>();
        for (int k = 0; k < names.size(); k++) {
          int width = Byte.toUnsignedInt(bytes[DESCRIPTOR_BYTES * (k + 1) + 16]);
          fields.put(
              names.get(k), new String(bytes, at, width, StandardCharsets.ISO_8859_1).strip());
          at += width;
        }
        return fields;
      }

      @Override
      public int size() {
        return (int) count;
      }
    };
  }
}
