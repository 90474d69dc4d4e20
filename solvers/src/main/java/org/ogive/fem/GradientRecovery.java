package org.ogive.fem;

import java.util.Arrays;
import org.ogive.task.Parallel;

/**
 * Nodal gradients from a quadratic fitted to each node's neighbours (Zhang and Naga 2005). They are
 * second-order accurate on irregular meshes, where averaged element gradients are first-order.
 */
public final class GradientRecovery {
  private static final int TERMS = 5;

  /** A slight penalty on curvature, which makes the fit linear where it is underdetermined. */
  private static final double RIDGE = 1e-4;

  private final LinearElements space;
  private final double[] field;
  private final double[] basis = new double[TERMS + 1];
  private final double[][] normal = new double[TERMS][TERMS + 1];

  private GradientRecovery(LinearElements space, double[] field) {
    this.space = space;
    this.field = field;
  }

  public static VectorField gradient(LinearElements space, double[] field) {
    VectorField gradient = new VectorField(new double[field.length], new double[field.length]);
    Parallel.blocks(
        field.length,
        (from, to) -> {
          GradientRecovery recovery = new GradientRecovery(space, field);
          for (int node = from; node < to; node++) {
            recovery.fit(node, gradient);
          }
        });
    return gradient;
  }

  private void fit(int node, VectorField gradient) {
    for (double[] row : normal) {
      Arrays.fill(row, 0);
    }
    int[] start = space.pattern().rowStart();
    int[] columns = space.pattern().columns();
    int triangles = space.mesh().fanStart()[node + 1] - space.mesh().fanStart()[node];
    int neighbours = start[node + 1] - start[node] - 1;
    boolean surrounded = neighbours == triangles && neighbours >= TERMS;
    for (int slot = start[node]; slot < start[node + 1]; slot++) {
      int other = columns[slot];
      if (surrounded) {
        include(node, other);
      } else {
        for (int second = start[other]; second < start[other + 1]; second++) {
          include(node, columns[second]);
        }
      }
    }
    // Eliminating from the last term leaves a 2 by 2 system for the gradient.
    for (int p = TERMS - 1; p >= 2; p--) {
      double pivot = normal[p][p] + RIDGE;
      for (int i = 0; i < p; i++) {
        double factor = normal[i][p] / pivot;
        for (int j = i; j < p; j++) {
          normal[i][j] -= factor * normal[j][p];
        }
        normal[i][TERMS] -= factor * normal[p][TERMS];
      }
    }
    double[] a = normal[0];
    double[] b = normal[1];
    double scale = 1 / ((a[0] * b[1] - a[1] * a[1]) * space.edgeLengths()[node]);
    gradient.x()[node] = scale * (a[TERMS] * b[1] - b[TERMS] * a[1]);
    gradient.y()[node] = scale * (b[TERMS] * a[0] - a[TERMS] * a[1]);
  }

  private void include(int node, int other) {
    double u = (space.mesh().x()[other] - space.mesh().x()[node]) / space.edgeLengths()[node];
    double v = (space.mesh().y()[other] - space.mesh().y()[node]) / space.edgeLengths()[node];
    basis[0] = u;
    basis[1] = v;
    basis[2] = u * u;
    basis[3] = Math.sqrt(2) * u * v;
    basis[4] = v * v;
    basis[TERMS] = field[other] - field[node];
    for (int i = 0; i < TERMS; i++) {
      for (int j = i; j <= TERMS; j++) {
        normal[i][j] += basis[i] * basis[j];
      }
    }
  }
}
