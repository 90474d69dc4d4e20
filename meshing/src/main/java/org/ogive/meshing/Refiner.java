package org.ogive.meshing;

import static org.ogive.meshing.TriangleMesh.next;
import static org.ogive.meshing.TriangleMesh.previous;

import java.util.BitSet;
import org.ogive.task.Progress;

/**
 * Delaunay refinement (Ruppert 1995) that advances as a front (Rebay 1993). A new node goes on the
 * bisector of an edge of the finished region, where it makes a triangle of the wanted size, so most
 * triangles come out nearly equilateral.
 */
final class Refiner {
  /** A triangle is small enough if its circumradius is at most this many wanted edge lengths. */
  private static final double RADIUS_LIMIT = 1.34 / Math.sqrt(3);

  private static final double SINE_LIMIT = Math.sin(Math.toRadians(Mesher.MIN_ANGLE + 1));

  /** A node that sees a segment at a wider angle than this splits the segment instead. */
  private static final double ENCROACHING_COSINE = Math.cos(Math.toRadians(115));

  private final Triangulation mesh;
  private final BoundarySegments boundary;
  private final SizeField size;
  private final int maxNodes;

  /** Edges shorter than this are at the limit of the coordinates' precision, and stay. */
  private final double shortest;

  private final BitSet unfinished = new BitSet();
  private final IntList cavity = new IntList();
  private IntList queue = new IntList();

  Refiner(Triangulation mesh, BoundarySegments boundary, SizeField size, int maxNodes) {
    this.mesh = mesh;
    this.boundary = boundary;
    this.size = size;
    this.maxNodes = maxNodes;
    this.shortest = 1e-11 * (Math.abs(mesh.x[0]) + Math.abs(mesh.x[1]) + Math.abs(mesh.y[0]));
  }

  void refine(double expectedNodes, Progress progress) {
    for (int triangle = 0; triangle < mesh.triangles; triangle++) {
      judge(triangle);
    }
    IntList current = new IntList();
    while (!queue.isEmpty()) {
      IntList swap = current;
      current = queue;
      queue = swap;
      queue.clear();
      for (int k = 0; k < current.size(); k++) {
        if (k % 8192 == 0) {
          progress.report("Meshing", mesh.nodes / expectedNodes);
          Mesher.checkSize(mesh.nodes, maxNodes);
        }
        if (unfinished.get(current.get(k))) {
          improve(current.get(k));
        }
      }
    }
  }

  /** Queues a triangle that needs work; otherwise its neighbours, which are now on the front. */
  private void judge(int triangle) {
    if (mesh.inside[triangle] && !isGood(triangle)) {
      unfinished.set(triangle);
      queue.add(triangle);
    } else {
      finish(triangle);
    }
  }

  private void finish(int triangle) {
    unfinished.clear(triangle);
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (mesh.twin[edge] >= 0 && unfinished.get(mesh.twin[edge] / 3)) {
        queue.add(mesh.twin[edge] / 3);
      }
    }
  }

  private boolean isGood(int triangle) {
    int a = mesh.origin[3 * triangle];
    int b = mesh.origin[3 * triangle + 1];
    int c = mesh.origin[3 * triangle + 2];
    double[] x = mesh.x;
    double[] y = mesh.y;
    double ab = mesh.squaredDistance(a, b);
    double bc = mesh.squaredDistance(b, c);
    double ca = mesh.squaredDistance(c, a);
    double cross = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    double radiusSquared = ab * bc * ca / (4 * cross * cross);
    double limit = RADIUS_LIMIT * size.at((x[a] + x[b] + x[c]) / 3, (y[a] + y[b] + y[c]) / 3);
    double least = Math.min(ab, Math.min(bc, ca));
    if (radiusSquared > limit * limit && Math.max(ab, Math.max(bc, ca)) > limit * limit) {
      return false;
    }
    return least >= 4 * radiusSquared * SINE_LIMIT * SINE_LIMIT
        || least < shortest * shortest
        || boundary.spansSharpCorner(least == bc ? b : a, least == ab ? b : c);
  }

  /** The shortest edge that the triangle shares with the finished region, or -1. */
  private int frontEdge(int triangle) {
    int best = -1;
    double bestLength = Double.POSITIVE_INFINITY;
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      double length = mesh.squaredDistance(mesh.origin[edge], mesh.target(edge));
      if (!unfinished.get(mesh.twin[edge] / 3) && length < bestLength) {
        best = edge;
        bestLength = length;
      }
    }
    return best;
  }

  private void improve(int triangle) {
    int edge = frontEdge(triangle);
    if (edge < 0) {
      return;
    }
    int a = mesh.origin[edge];
    int b = mesh.target(edge);
    int c = mesh.apex(edge);
    double[] x = mesh.x;
    double[] y = mesh.y;
    double length = Math.sqrt(mesh.squaredDistance(a, b));
    double normalX = (y[a] - y[b]) / length;
    double normalY = (x[b] - x[a]) / length;
    double midX = (x[a] + x[b]) / 2;
    double midY = (y[a] + y[b]) / 2;
    double apexX = x[c] - midX;
    double apexY = y[c] - midY;
    double toCircumcentre =
        (apexX * apexX + apexY * apexY - length * length / 4)
            / (2 * (apexX * normalX + apexY * normalY));
    double wanted = size.at(midX + normalX * length / 2, midY + normalY * length / 2);
    double side = Math.max(0.75 * length, Math.min(wanted, 1.5 * length));
    // Stopping at the circumcentre keeps the new node clear of every old one.
    double height = Math.min(toCircumcentre, Math.sqrt(side * side - length * length / 4));
    double px = midX + height * normalX;
    double py = midY + height * normalY;

    int holder = mesh.locate(triangle, px, py);
    int encroached = holder < 0 ? ~holder : encroachedBy(holder, px, py);
    int before = mesh.nodes;
    int node = encroached >= 0 ? splitSegment(encroached) : mesh.insert(holder, px, py);
    if (node < before) {
      finish(triangle);
      return;
    }
    int spoke = mesh.leaving(node);
    do {
      judge(spoke / 3);
      spoke = mesh.turn(spoke);
    } while (spoke != mesh.leaving(node));
    if (unfinished.get(triangle)) {
      queue.add(triangle);
    }
  }

  /** A segment on the rim of the point's Delaunay cavity that it comes too close to, or -1. */
  private int encroachedBy(int holder, double px, double py) {
    cavity.clear();
    cavity.add(3 * holder);
    cavity.add(3 * holder + 1);
    cavity.add(3 * holder + 2);
    while (!cavity.isEmpty()) {
      int edge = cavity.pop();
      int other = mesh.twin[edge];
      if (mesh.segment[edge] >= 0) {
        double ax = mesh.x[mesh.origin[edge]] - px;
        double ay = mesh.y[mesh.origin[edge]] - py;
        double bx = mesh.x[mesh.target(edge)] - px;
        double by = mesh.y[mesh.target(edge)] - py;
        double lengths = Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
        if (ax * bx + ay * by < ENCROACHING_COSINE * lengths) {
          return edge;
        }
      } else if (mesh.inCircle(other, px, py)) {
        cavity.add(next(other));
        cavity.add(previous(other));
      }
    }
    return -1;
  }

  /**
   * Splits a segment in the middle, or a power of two away from an input corner, so that the two
   * sides of a sharp corner get matching nodes. Returns -1 if it is too short to split.
   */
  private int splitSegment(int edge) {
    boolean reversed = boundary.isCorner(mesh.target(edge));
    int a = reversed ? mesh.target(edge) : mesh.origin[edge];
    int b = reversed ? mesh.origin[edge] : mesh.target(edge);
    double length = Math.sqrt(mesh.squaredDistance(a, b));
    if (length < shortest) {
      return -1;
    }
    double t = 0.5;
    if (boundary.isCorner(a) && !boundary.isCorner(b)) {
      t = Math.scalb(1.0, Math.getExponent(length * 2 / 3)) / length;
    }
    double px = mesh.x[a] + t * (mesh.x[b] - mesh.x[a]);
    double py = mesh.y[a] + t * (mesh.y[b] - mesh.y[a]);
    return mesh.split(edge, px, py);
  }
}
