package org.ogive.meshing;

/** The wanted edge length at each place, in the units of the coordinates. */
@FunctionalInterface
public interface SizeField {
  /** A positive, finite length. */
  double at(double x, double y);
}
