package org.ogive.optim;

import java.util.List;

/** A model that turns control fields into an observable field, and has an adjoint. */
@FunctionalInterface
public interface Simulation {
  Outcome run(List<double[]> controls);

  /** One run, which holds what its adjoint needs. */
  interface Outcome {
    double[] observable();

    /** Turns the derivatives of some cost by the observable into those by each control. */
    List<double[]> pullBack(double[] sensitivity);
  }
}
