package org.ogive.meshing;

/**
 * Edge lengths given on a regular lattice, lowered where needed so that they change by no more than
 * a quarter of the distance travelled. Between lattice points they are bilinear, and beyond the
 * lattice they keep the value at its edge.
 */
public final class GradedSizes implements SizeField {
  private static final double GRADATION = 0.25;

  private final double firstX;
  private final double firstY;
  private final double stepX;
  private final double stepY;
  private final int columns;
  private final int rows;
  private final float[] sizes;

  /**
   * Grades sizes listed row by row from the point (firstX, firstY). A step may be negative. A NaN
   * size asks for nothing, and at least one must be a number.
   */
  public GradedSizes(
      double firstX, double firstY, double stepX, double stepY, int columns, float[] wanted) {
    this.firstX = firstX;
    this.firstY = firstY;
    this.stepX = stepX;
    this.stepY = stepY;
    this.columns = columns;
    this.rows = wanted.length / columns;
    this.sizes = new float[wanted.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Float.isNaN(wanted[i]) ? Float.POSITIVE_INFINITY : wanted[i];
    }
    sweep(1);
    sweep(-1);
    if (!(sizes[0] > 0 && Float.isFinite(sizes[0]))) {
      throw new IllegalArgumentException("Sizes must be positive, and at least one must be given");
    }
  }

  /** One pass of a chamfer distance transform; a pass in each direction completes it. */
  private void sweep(int direction) {
    float across = (float) (GRADATION * Math.abs(stepX));
    float along = (float) (GRADATION * Math.abs(stepY));
    float diagonal = (float) Math.hypot(across, along);
    for (int k = 0; k < sizes.length; k++) {
      int i = direction > 0 ? k : sizes.length - 1 - k;
      int column = i % columns;
      int row = i / columns;
      float limit = Math.min(sizes[i], size(column - direction, row) + across);
      limit = Math.min(limit, size(column, row - direction) + along);
      limit = Math.min(limit, size(column - 1, row - direction) + diagonal);
      sizes[i] = Math.min(limit, size(column + 1, row - direction) + diagonal);
    }
  }

  private float size(int column, int row) {
    boolean inside = column >= 0 && column < columns && row >= 0 && row < rows;
    return inside ? sizes[row * columns + column] : Float.POSITIVE_INFINITY;
  }

  @Override
  public double at(double x, double y) {
    double u = Math.max(0, Math.min(columns - 1, (x - firstX) / stepX));
    double v = Math.max(0, Math.min(rows - 1, (y - firstY) / stepY));
    int column = (int) u;
    int row = (int) v;
    int here = row * columns + column;
    int right = column + 1 < columns ? 1 : 0;
    int next = row + 1 < rows ? here + columns : here;
    double s = u - column;
    double first = sizes[here] + s * (sizes[here + right] - sizes[here]);
    double second = sizes[next] + s * (sizes[next + right] - sizes[next]);
    return first + (v - row) * (second - first);
  }
}
