package org.ogive.meshing;

import static org.ogive.meshing.TriangleMesh.next;
import static org.ogive.meshing.TriangleMesh.previous;

import java.util.Arrays;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.ogive.task.Numbers;

/**
 * A constrained Delaunay triangulation under construction, as half-edges in flat arrays. Half-edge
 * e belongs to triangle e / 3, which lies to its left, and starts at {@code origin[e]}.
 *
 * <p>Orientation tests are exact. An edge is flipped only if it fails the circle test by more than
 * the rounding error, so nearly cocircular points never make flipping cycle.
 */
final class Triangulation {
  /** The corners of the enclosing triangle are the first nodes. */
  static final int FRAME_NODES = 3;

  double[] x = new double[256];
  double[] y = new double[256];
  int nodes;
  int[] origin = new int[1536];
  int[] twin = new int[1536];

  /** The input segment that a half-edge lies on, or -1. */
  int[] segment = new int[1536];

  boolean[] inside = new boolean[512];
  int triangles;

  /** One half-edge that starts at each node. */
  private int[] leaving = new int[256];

  private final IntList suspects = new IntList();

  Triangulation(Envelope bounds) {
    double reach = 4 * bounds.getDiameter();
    Coordinate centre = bounds.centre();
    addNode(centre.x - reach, centre.y - reach);
    addNode(centre.x + reach, centre.y - reach);
    addNode(centre.x, centre.y + reach);
    set(addTriangle(false), 0, 1, 2);
    Arrays.fill(twin, 0, 3, -1);
  }

  int target(int edge) {
    return origin[next(edge)];
  }

  int apex(int edge) {
    return origin[previous(edge)];
  }

  int leaving(int node) {
    return leaving[node];
  }

  /** The next half-edge anticlockwise about the origin, which must not be a frame node. */
  int turn(int edge) {
    return twin[previous(edge)];
  }

  /** 1 if the point is left of the line from a to b, -1 if right, and 0 if exactly on it. */
  int side(int a, int b, double px, double py) {
    return CGAlgorithmsDD.orientationIndex(x[a], y[a], x[b], y[b], px, py);
  }

  double squaredDistance(int a, int b) {
    double dx = x[a] - x[b];
    double dy = y[a] - y[b];
    return dx * dx + dy * dy;
  }

  /** Whether the point is certainly inside the circumcircle of the half-edge's triangle. */
  boolean inCircle(int edge, double px, double py) {
    double ax = x[origin[edge]] - px;
    double ay = y[origin[edge]] - py;
    double bx = x[target(edge)] - px;
    double by = y[target(edge)] - py;
    double cx = x[apex(edge)] - px;
    double cy = y[apex(edge)] - py;
    double a = ax * ax + ay * ay;
    double b = bx * bx + by * by;
    double c = cx * cx + cy * cy;
    double determinant =
        a * (bx * cy - cx * by) + b * (cx * ay - ax * cy) + c * (ax * by - bx * ay);
    double magnitude =
        a * (Math.abs(bx * cy) + Math.abs(cx * by))
            + b * (Math.abs(cx * ay) + Math.abs(ax * cy))
            + c * (Math.abs(ax * by) + Math.abs(bx * ay));
    return determinant > 1e-14 * magnitude;
  }

  /**
   * Walks from a triangle to the one that holds the point, and returns it. If a segment is in the
   * way, returns the complement (~) of that half-edge.
   */
  int locate(int start, double px, double py) {
    int triangle = start;
    int entry = -1;
    for (int steps = 0; steps <= 4 * triangles; steps++) {
      int exit = -1;
      // Varying the first edge that is tried breaks the loops that a fixed order can enter.
      int first = ((steps * 0x9E3779B9) >>> 16) % 3;
      for (int k = 0; k < 3; k++) {
        int edge = 3 * triangle + (first + k) % 3;
        if (edge != entry && side(origin[edge], target(edge), px, py) < 0) {
          exit = edge;
          if (segment[edge] < 0) {
            break;
          }
        }
      }
      if (exit < 0) {
        return triangle;
      }
      if (segment[exit] >= 0) {
        return ~exit;
      }
      entry = twin[exit];
      triangle = entry / 3;
    }
    throw new IllegalStateException("Point location did not end near " + Numbers.place(px, py));
  }

  /** Adds a point that lies in or on a triangle. Returns its node, an old one if they coincide. */
  int insert(int triangle, double px, double py) {
    int first = 3 * triangle;
    for (int edge = first; edge < first + 3; edge++) {
      if (x[origin[edge]] == px && y[origin[edge]] == py) {
        return origin[edge];
      }
    }
    for (int edge = first; edge < first + 3; edge++) {
      if (side(origin[edge], target(edge), px, py) == 0) {
        return split(edge, px, py);
      }
    }
    int node = addNode(px, py);
    int second = detach(first + 1, node);
    int third = detach(first + 2, node);
    set(first, origin[first], origin[first + 1], node);
    link(first + 1, second + 2, -1);
    link(second + 1, third + 2, -1);
    link(third + 1, first + 2, -1);
    suspects.add(first);
    suspects.add(second);
    suspects.add(third);
    restoreDelaunay(false);
    return node;
  }

  /** Adds a point on an edge, or within rounding of it, and returns its node. */
  int split(int edge, double px, double py) {
    int other = twin[edge];
    int label = segment[edge];
    int node = addNode(px, py);
    int left = halve(edge, node);
    int right = halve(other, node);
    link(edge, right + 2, label);
    link(other, left + 2, label);
    restoreDelaunay(false);
    return node;
  }

  /** Shortens a half-edge to end at the node, and returns the triangle made from the rest. */
  private int halve(int edge, int node) {
    int rest = detach(next(edge), node);
    origin[next(edge)] = node;
    link(next(edge), rest + 1, -1);
    suspects.add(previous(edge));
    suspects.add(rest);
    return rest;
  }

  /** Moves a half-edge into a new triangle with the node as its apex; returns it there. */
  private int detach(int edge, int node) {
    int moved = addTriangle(inside[edge / 3]);
    set(moved, origin[edge], target(edge), node);
    link(moved, twin[edge], segment[edge]);
    return moved;
  }

  /**
   * Replaces an edge by the other diagonal of its quadrilateral. Afterwards the new diagonal is
   * {@code previous(edge)}, which starts at the old apex.
   */
  void flip(int edge) {
    int other = twin[edge];
    int before = previous(edge);
    int otherBefore = previous(other);
    int beforeTwin = twin[before];
    int beforeSegment = segment[before];
    origin[edge] = origin[otherBefore];
    origin[other] = origin[before];
    link(edge, twin[otherBefore], segment[otherBefore]);
    link(other, beforeTwin, beforeSegment);
    link(before, otherBefore, -1);
    leaving[origin[edge]] = edge;
    leaving[origin[other]] = other;
    leaving[target(edge)] = next(edge);
    leaving[target(other)] = next(other);
  }

  /** Makes the whole triangulation constrained Delaunay. */
  void legalise() {
    for (int edge = 0; edge < 3 * triangles; edge++) {
      suspects.add(edge);
    }
    restoreDelaunay(true);
  }

  /** After an insertion only edges that face the new node can be illegal; otherwise any can. */
  private void restoreDelaunay(boolean everywhere) {
    while (!suspects.isEmpty()) {
      int edge = suspects.pop();
      int other = twin[edge];
      if (other >= 0 && segment[edge] < 0 && inCircle(edge, x[apex(other)], y[apex(other)])) {
        flip(edge);
        suspects.add(edge);
        suspects.add(next(other));
        if (everywhere) {
          suspects.add(other);
          suspects.add(next(edge));
        }
      }
    }
  }

  /** The half-edge from a to b, or -1. */
  int find(int a, int b) {
    int edge = leaving[a];
    do {
      if (target(edge) == b) {
        return edge;
      }
      edge = turn(edge);
    } while (edge != leaving[a]);
    return -1;
  }

  void link(int edge, int other, int label) {
    twin[edge] = other;
    segment[edge] = label;
    if (other >= 0) {
      twin[other] = edge;
      segment[other] = label;
    }
  }

  private void set(int first, int a, int b, int c) {
    origin[first] = a;
    origin[first + 1] = b;
    origin[first + 2] = c;
    leaving[a] = first;
    leaving[b] = first + 1;
    leaving[c] = first + 2;
  }

  private int addNode(double px, double py) {
    if (nodes == x.length) {
      x = Arrays.copyOf(x, 2 * nodes);
      y = Arrays.copyOf(y, 2 * nodes);
      leaving = Arrays.copyOf(leaving, 2 * nodes);
    }
    x[nodes] = px;
    y[nodes] = py;
    return nodes++;
  }

  /** Returns the first half-edge of a new triangle. */
  private int addTriangle(boolean isInside) {
    if (triangles == inside.length) {
      inside = Arrays.copyOf(inside, 2 * triangles);
      origin = Arrays.copyOf(origin, 6 * triangles);
      twin = Arrays.copyOf(twin, 6 * triangles);
      segment = Arrays.copyOf(segment, 6 * triangles);
    }
    inside[triangles] = isInside;
    Arrays.fill(segment, 3 * triangles, 3 * triangles + 3, -1);
    return 3 * triangles++;
  }
}
