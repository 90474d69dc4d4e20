package org.ogive.layer;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import org.ogive.task.BadInputException;

/** Cells of one size and shape, possibly flipped or turned. */
public record AffinePlacement(AffineTransform transform) implements Georeference {
  public AffinePlacement {
    double determinant = transform.getDeterminant();
    if (!(Math.abs(determinant) > 1e-24)
        || !Double.isFinite(determinant + transform.getTranslateX() + transform.getTranslateY())) {
      throw new BadInputException("its cell size or origin is zero or not a number.");
    }
  }

  /** Cells along the axes, from the outer corner of the first. A step may be negative. */
  public static AffinePlacement of(double x, double y, double stepX, double stepY) {
    return new AffinePlacement(new AffineTransform(stepX, 0, 0, stepY, x, y));
  }

  public boolean isAlongAxes() {
    return Math.abs(transform.getShearX()) + Math.abs(transform.getShearY())
        < 1e-10 * Math.abs(transform.getScaleX());
  }

  @Override
  public void toWorld(double[] positions) {
    transform.transform(positions, 0, positions, 0, positions.length / 2);
  }

  @Override
  public void toCells(double[] positions) {
    try {
      transform.inverseTransform(positions, 0, positions, 0, positions.length / 2);
    } catch (NoninvertibleTransformException e) {
      throw new IllegalStateException("The determinant was checked", e);
    }
  }
}
