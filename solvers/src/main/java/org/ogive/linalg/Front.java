package org.ogive.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The dense matrix in which one supernode is eliminated; a thread reuses it from one to the next.
 *
 * <p>Each column is an array of its own. With one index into all arrays the JIT compiler vectorises
 * the update loop, which it does not do for offsets into a single array.
 */
final class Front {
  enum Kind {
    POSITIVE,
    SYMMETRIC,
    GENERAL
  }

  private static final int PANEL = 32;
  private static final int PARALLEL_SIZE = 256;
  private static final double PIVOT_THRESHOLD = 0.1;

  final double[][] columns;
  private final Kind kind;
  private int size;

  Front(int capacity, Kind kind) {
    this.columns = new double[capacity][capacity];
    this.kind = kind;
  }

  void reset(int newSize) {
    size = newSize;
    for (int j = 0; j < size; j++) {
      Arrays.fill(columns[j], kind == Kind.GENERAL ? 0 : j, size, 0);
    }
  }

  /**
   * Eliminates the leading pivots, leaving the factors in their rows and columns and the Schur
   * complement in the rest. Of a symmetric matrix only the lower triangle is used.
   *
   * @param swaps receives, from the offset on, the row that each pivot row was exchanged with
   */
  void eliminate(int pivots, int[] swaps, int offset, Runnable poll) {
    for (int start = 0; start < pivots; start += PANEL) {
      int from = start;
      int to = Math.min(pivots, start + PANEL);
      for (int j = from; j < to; j++) {
        update(j, from, j);
        swaps[offset + j] = kind == Kind.GENERAL ? exchange(j, pivots) : j;
        scale(j);
      }
      if (size - to < PARALLEL_SIZE) {
        for (int j = to; j < size; j++) {
          update(j, from, to);
        }
      } else {
        poll.run();
        IntStream.range(to, size).parallel().forEach(j -> update(j, from, to));
      }
    }
  }

  /** Applies the pivots from..to to column j. */
  private void update(int j, int from, int to) {
    double[] c = columns[j];
    int p = from;
    for (; p + 4 <= to; p += 4) {
      double[] l0 = columns[p];
      double[] l1 = columns[p + 1];
      double[] l2 = columns[p + 2];
      double[] l3 = columns[p + 3];
      if (kind == Kind.GENERAL) {
        c[p + 1] -= l0[p + 1] * c[p];
        c[p + 2] -= l0[p + 2] * c[p] + l1[p + 2] * c[p + 1];
        c[p + 3] -= l0[p + 3] * c[p] + l1[p + 3] * c[p + 1] + l2[p + 3] * c[p + 2];
        subtract(c, l0, l1, l2, l3, c[p], c[p + 1], c[p + 2], c[p + 3], p + 4, size);
      } else {
        subtract(
            c,
            l0,
            l1,
            l2,
            l3,
            l0[j] * l0[p],
            l1[j] * l1[p + 1],
            l2[j] * l2[p + 2],
            l3[j] * l3[p + 3],
            j,
            size);
      }
    }
    for (; p < to; p++) {
      double[] l = columns[p];
      if (kind == Kind.GENERAL) {
        subtract(c, l, c[p], p + 1, size);
      } else {
        subtract(c, l, l[j] * l[p], j, size);
      }
    }
  }

  private static void subtract(
      double[] c,
      double[] l0,
      double[] l1,
      double[] l2,
      double[] l3,
      double u0,
      double u1,
      double u2,
      double u3,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      c[i] -= u0 * l0[i] + u1 * l1[i] + u2 * l2[i] + u3 * l3[i];
    }
  }

  private static void subtract(double[] c, double[] l, double u, int from, int to) {
    for (int i = from; i < to; i++) {
      c[i] -= u * l[i];
    }
  }

  private int exchange(int j, int pivots) {
    double[] c = columns[j];
    int best = j;
    for (int i = j + 1; i < pivots; i++) {
      if (Math.abs(c[i]) > Math.abs(c[best])) {
        best = i;
      }
    }
    if (Math.abs(c[j]) >= PIVOT_THRESHOLD * Math.abs(c[best])) {
      return j;
    }
    for (int k = 0; k < size; k++) {
      double kept = columns[k][j];
      columns[k][j] = columns[k][best];
      columns[k][best] = kept;
    }
    return best;
  }

  private void scale(int j) {
    double[] c = columns[j];
    if (kind == Kind.POSITIVE && !(c[j] > 0)) {
      throw new SolveFailedException("The matrix is not positive definite.");
    }
    double inverse = 1 / c[j];
    if (!Double.isFinite(inverse)) {
      throw new SolveFailedException("The matrix is singular: a pivot is zero or not a number.");
    }
    for (int i = j + 1; i < size; i++) {
      c[i] *= inverse;
    }
  }
}
