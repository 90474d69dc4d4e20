package org.ogive.fem;

import org.ogive.meshing.TriangleMesh;

/**
 * One triangle seen from one of its corners: a cursor that assembly moves, so nothing may keep it.
 * Index 0 is the corner whose test function is being integrated.
 */
public final class Element {
  public final int[] node = new int[3];

  /** The gradients of the three linear basis functions. */
  public final double[] dx = new double[3];

  public final double[] dy = new double[3];
  public double area;

  void moveTo(TriangleMesh mesh, int corner) {
    int a = mesh.corners()[corner];
    int b = mesh.corners()[TriangleMesh.next(corner)];
    int c = mesh.corners()[TriangleMesh.previous(corner)];
    node[0] = a;
    node[1] = b;
    node[2] = c;
    double[] x = mesh.x();
    double[] y = mesh.y();
    area = 0.5 * ((x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]));
    double scale = 0.5 / area;
    dx[0] = (y[b] - y[c]) * scale;
    dx[1] = (y[c] - y[a]) * scale;
    dx[2] = (y[a] - y[b]) * scale;
    dy[0] = (x[c] - x[b]) * scale;
    dy[1] = (x[a] - x[c]) * scale;
    dy[2] = (x[b] - x[a]) * scale;
  }

  public double mean(double[] field) {
    return (field[node[0]] + field[node[1]] + field[node[2]]) / 3;
  }

  public double slopeX(double[] field) {
    return dx[0] * field[node[0]] + dx[1] * field[node[1]] + dx[2] * field[node[2]];
  }

  public double slopeY(double[] field) {
    return dy[0] * field[node[0]] + dy[1] * field[node[1]] + dy[2] * field[node[2]];
  }

  /** The integral of the product of the test function's gradient and basis function k's. */
  public double stiffness(int k) {
    return area * (dx[0] * dx[k] + dy[0] * dy[k]);
  }

  /** The integral of the product of the test function and basis function k. */
  public double mass(int k) {
    return k == 0 ? area / 6 : area / 12;
  }
}
