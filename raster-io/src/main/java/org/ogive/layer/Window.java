package org.ogive.layer;

import org.locationtech.jts.geom.Envelope;

/** A rectangle of a layer's cells. */
public record Window(int column, int row, int columns, int rows) {
  public long cells() {
    return (long) columns * rows;
  }

  /** The cells of a layer within some margin of the given column, row pairs; it may be empty. */
  public static Window around(double[] positions, int margin, Layer layer) {
    Envelope box = new Envelope();
    for (int k = 0; k < positions.length; k += 2) {
      if (Double.isFinite(positions[k] + positions[k + 1])) {
        box.expandToInclude(positions[k], positions[k + 1]);
      }
    }
    box.expandBy(margin);
    box = box.intersection(new Envelope(0, layer.columns(), 0, layer.rows()));
    if (box.isNull()) {
      return new Window(0, 0, 0, 0);
    }
    int column = (int) (box.getMinX() + 1e-6);
    int row = (int) (box.getMinY() + 1e-6);
    return new Window(
        column,
        row,
        (int) Math.ceil(box.getMaxX() - 1e-6) - column,
        (int) Math.ceil(box.getMaxY() - 1e-6) - row);
  }

  /** The least step at which blocks of step by step cells number no more than a limit. */
  public int stepFor(long mostCells) {
    int step = Math.max(1, (int) Math.sqrt((double) cells() / mostCells));
    while ((long) ((columns + step - 1) / step) * ((rows + step - 1) / step) > mostCells) {
      step++;
    }
    return step;
  }
}
