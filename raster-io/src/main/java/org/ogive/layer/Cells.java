package org.ogive.layer;

import java.io.Closeable;
import java.io.IOException;
import org.ogive.task.Parallel;

/** The stored numbers of a layer, as the file has them. */
public interface Cells extends Closeable {
  /** The window's values, row by row, in one of the slices that are to be averaged. */
  double[] read(Window window, int slice) throws IOException;

  /** How many time steps were chosen. */
  default int slices() {
    return 1;
  }

  /** The width and height of the blocks in which the file is stored. */
  default Window block() {
    return new Window(0, 0, 1, 1);
  }

  @Override
  default void close() throws IOException {}

  /** Cells that are already in memory. */
  static Cells of(float[] values, int columns) {
    return (window, slice) ->
        Parallel.tabulate(
            (int) window.cells(),
            k ->
                values[
                    (window.row() + k / window.columns()) * columns
                        + window.column()
                        + k % window.columns()]);
  }
}
