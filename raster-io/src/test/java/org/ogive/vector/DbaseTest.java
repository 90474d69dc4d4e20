package org.ogive.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DbaseTest {
  @Property(tries = 100, seed = "1")
  void fieldsOfAnyWidthComeBackAndTruncationIsRefused(
      @ForAll @IntRange(min = 4, max = 250) int width,
      @ForAll @IntRange(min = 1, max = 30) int count) {
    ByteBuffer file =
        ByteBuffer.allocate(65 + count * (width + 1))
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(4, count)
            .putShort(8, (short) 65)
            .putShort(10, (short) (width + 1));
    file.put(32, (byte) 'H').put(48, (byte) width).put(64, (byte) '\r').position(65);
    IntStream.range(0, count)
        .forEach(
            row ->
                file.put(
                    ((row == 1 ? "*" : " ") + ("%" + width + "d").formatted(row))
                        .getBytes(StandardCharsets.US_ASCII)));
    assertThat(Dbase.read("s", file.array()))
        .containsExactlyElementsOf(
            IntStream.range(0, count)
                .mapToObj(row -> row == 1 ? null : Map.of("H", "" + row))
                .toList());
    assertThatThrownBy(() -> Dbase.read("s", Arrays.copyOf(file.array(), file.capacity() - 1)))
        .hasMessageContaining("truncated");
  }
}
