package org.ogive.layer;

/**
 * Where a layer's cells lie in the coordinates of its file. Positions are x, y pairs, converted in
 * place; in cell coordinates the first cell spans 0 to 1.
 */
public sealed interface Georeference permits AffinePlacement, AxisPlacement, CurvilinearPlacement {
  void toWorld(double[] positions);

  void toCells(double[] positions);
}
