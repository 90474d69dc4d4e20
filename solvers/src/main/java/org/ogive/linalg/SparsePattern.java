package org.ogive.linalg;

import java.util.Arrays;

/**
 * Where a square, structurally symmetric matrix may be non-zero, in compressed rows with ascending
 * columns. Its arrays are shared, and must not be changed.
 */
public final class SparsePattern {
  private final int[] rowStart;
  private final int[] columns;
  private final int[] mirror;

  /** Takes the start of each row (and the end of the last) within the list of columns. */
  public SparsePattern(int[] rowStart, int[] columns) {
    this.rowStart = rowStart;
    this.columns = columns;
    mirror = new int[columns.length];
    int[] next = Arrays.copyOf(rowStart, size());
    for (int row = 0; row < size(); row++) {
      for (int slot = rowStart[row]; slot < rowStart[row + 1]; slot++) {
        int other = next[columns[slot]]++;
        if (other >= rowStart[columns[slot] + 1] || columns[other] != row) {
          throw new IllegalArgumentException(
              "The pattern is not sorted and symmetric in row " + row);
        }
        mirror[slot] = other;
      }
    }
  }

  public int size() {
    return rowStart.length - 1;
  }

  public int[] rowStart() {
    return rowStart;
  }

  public int[] columns() {
    return columns;
  }

  /** For the slot of entry (i, j), the slot of (j, i). */
  public int[] mirror() {
    return mirror;
  }

  /** The position of an entry in a matrix's values. */
  public int slot(int row, int column) {
    for (int slot = rowStart[row]; slot < rowStart[row + 1]; slot++) {
      if (columns[slot] == column) {
        return slot;
      }
    }
    throw new IllegalArgumentException("No entry at " + row + ", " + column);
  }
}
