package org.ogive.linalg;

import org.ogive.task.Parallel;

/** A square matrix: one value for each slot of its pattern. */
public record SparseMatrix(SparsePattern pattern, double[] values) {
  public static SparseMatrix zero(SparsePattern pattern) {
    return new SparseMatrix(pattern, new double[pattern.columns().length]);
  }

  public double[] times(double[] vector) {
    return multiply(vector, false);
  }

  public double[] transposeTimes(double[] vector) {
    return multiply(vector, true);
  }

  public void addToDiagonal(double[] diagonal) {
    for (int row = 0; row < diagonal.length; row++) {
      values[pattern.slot(row, row)] += diagonal[row];
    }
  }

  private double[] multiply(double[] vector, boolean transposed) {
    int[] start = pattern.rowStart();
    int[] columns = pattern.columns();
    int[] mirror = pattern.mirror();
    return Parallel.tabulate(
        vector.length,
        row -> {
          double sum = 0;
          for (int slot = start[row]; slot < start[row + 1]; slot++) {
            sum += values[transposed ? mirror[slot] : slot] * vector[columns[slot]];
          }
          return sum;
        });
  }
}
