package org.ogive.fem;

import java.util.function.IntToDoubleFunction;
import org.ogive.task.Parallel;

/** Two components at each node, along the map's axes. */
public record VectorField(double[] x, double[] y) {
  public double magnitude(int node) {
    return Math.sqrt(x[node] * x[node] + y[node] * y[node]);
  }

  public double[] magnitude() {
    return Parallel.tabulate(x.length, this::magnitude);
  }

  /** The scalar product with another field at one node. */
  public double dot(VectorField other, int node) {
    return x[node] * other.x[node] + y[node] * other.y[node];
  }

  public VectorField scaled(IntToDoubleFunction factor) {
    double[] factors = Parallel.tabulate(x.length, factor);
    return new VectorField(
        Parallel.tabulate(x.length, i -> x[i] * factors[i]),
        Parallel.tabulate(x.length, i -> y[i] * factors[i]));
  }

  /** Each vector turned anticlockwise by its angle, in radians. */
  public VectorField turned(double[] angle) {
    double[] sin = Parallel.tabulate(x.length, i -> Math.sin(angle[i]));
    double[] cos = Parallel.tabulate(x.length, i -> Math.cos(angle[i]));
    return new VectorField(
        Parallel.tabulate(x.length, i -> x[i] * cos[i] - y[i] * sin[i]),
        Parallel.tabulate(x.length, i -> x[i] * sin[i] + y[i] * cos[i]));
  }
}
