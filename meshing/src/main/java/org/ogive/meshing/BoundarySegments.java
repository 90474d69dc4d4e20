package org.ogive.meshing;

import static org.ogive.meshing.TriangleMesh.next;
import static org.ogive.meshing.TriangleMesh.previous;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ogive.task.BadInputException;
import org.ogive.task.Numbers;
import org.ogive.task.Progress;

/**
 * Puts the rings of a polygon into a triangulation, cut into edges of the wanted size, and
 * remembers which input segment each boundary node came from.
 */
final class BoundarySegments {
  private static final double SHARP_COSINE = 0.5;

  private final Triangulation mesh;
  private final SizeField size;
  private final int maxNodes;

  /** The two end nodes of each input segment. */
  private final IntList ends = new IntList();

  /** Triples of two nodes and their input segment: the edges that must appear. */
  private final IntList pieces = new IntList();

  private final BitSet corners = new BitSet();
  private int near;

  BoundarySegments(
      Triangulation mesh, Geometry outline, SizeField size, int maxNodes, Progress progress) {
    this.mesh = mesh;
    this.size = size;
    this.maxNodes = maxNodes;
    Geometry rings = outline.getBoundary();
    for (int r = 0; r < rings.getNumGeometries(); r++) {
      progress.report("Meshing the outline", (double) r / rings.getNumGeometries());
      addRing(rings.getGeometryN(r).getCoordinates());
    }
    for (int k = 0; k < pieces.size(); k += 3) {
      recover(pieces.get(k), pieces.get(k + 1), pieces.get(k + 2));
    }
    mesh.legalise();
    markInside();
  }

  boolean isCorner(int node) {
    return corners.get(node);
  }

  /**
   * Whether two nodes lie on segments that meet at under 60 degrees, equally far from that corner.
   * Refining the thin triangle between them would go on for ever.
   */
  boolean spansSharpCorner(int a, int b) {
    int first = segmentThrough(a);
    int second = segmentThrough(b);
    if (first < 0 || second < 0 || first == second) {
      return false;
    }
    for (int k = 0; k < 4; k++) {
      int corner = ends.get(2 * first + k / 2);
      if (corner == ends.get(2 * second + k % 2)) {
        double toA = mesh.squaredDistance(corner, a);
        double toB = mesh.squaredDistance(corner, b);
        double cosine = (toA + toB - mesh.squaredDistance(a, b)) / (2 * Math.sqrt(toA * toB));
        return cosine > SHARP_COSINE && Math.abs(toA - toB) < 0.004 * toA;
      }
    }
    return false;
  }

  /** The input segment that has the node between its ends, or -1. */
  private int segmentThrough(int node) {
    if (isCorner(node)) {
      return -1;
    }
    int edge = mesh.leaving(node);
    do {
      if (mesh.segment[edge] >= 0) {
        return mesh.segment[edge];
      }
      edge = mesh.turn(edge);
    } while (edge != mesh.leaving(node));
    return -1;
  }

  private void addRing(Coordinate[] ring) {
    // Corners go in coarse to fine, which keeps the number of flips near linear.
    int[] nodes = new int[ring.length];
    for (int stride = Integer.highestOneBit(ring.length); stride > 0; stride /= 2) {
      for (int i = 0; i < ring.length; i += stride) {
        if (nodes[i] == 0) {
          nodes[i] = add(ring[i].x, ring[i].y);
          corners.set(nodes[i]);
        }
      }
    }
    for (int i = 1; i < ring.length; i++) {
      if (nodes[i] != nodes[i - 1]) {
        addSegment(nodes[i - 1], nodes[i]);
      }
    }
  }

  private void addSegment(int from, int to) {
    int label = ends.size() / 2;
    ends.add(from);
    ends.add(to);
    double x = mesh.x[from];
    double y = mesh.y[from];
    double dx = mesh.x[to] - x;
    double dy = mesh.y[to] - y;
    double length = Math.hypot(dx, dy);
    double total = 0;
    for (double t = 0; t < 1; ) {
      double local = size.at(x + t * dx, y + t * dy) / length;
      double step = Math.min(1 - t, local / 4);
      total += step / local;
      t += step;
      Mesher.checkSize(total, maxNodes);
    }
    long count = Math.max(1, Math.round(total + 0.1));
    near = mesh.leaving(from) / 3;
    int last = from;
    double covered = 0;
    long placed = 1;
    for (double t = 0; t < 1 && placed < count; ) {
      double local = size.at(x + t * dx, y + t * dy) / length;
      double step = Math.min(1 - t, local / 4);
      double remaining = total * placed / count - covered;
      if (remaining <= step / local) {
        double at = t + remaining * local;
        int node = add(x + at * dx, y + at * dy);
        addPiece(last, node, label);
        last = node;
        placed++;
      }
      covered += step / local;
      t += step;
    }
    addPiece(last, to, label);
  }

  private void addPiece(int from, int to, int label) {
    if (from != to) {
      pieces.add(from);
      pieces.add(to);
      pieces.add(label);
    }
  }

  private int add(double x, double y) {
    Mesher.checkSize(mesh.nodes, maxNodes);
    int node = mesh.insert(mesh.locate(near, x, y), x, y);
    near = mesh.leaving(node) / 3;
    return node;
  }

  /** Makes the edge from a to b appear, by flipping the edges that cross it (Sloan 1993). */
  private void recover(int a, int b, int label) {
    int from = a;
    while (from != b) {
      Deque<int[]> crossing = new ArrayDeque<>();
      int to = trace(from, b, crossing);
      while (!crossing.isEmpty()) {
        int[] pair = crossing.remove();
        int edge = mesh.find(Math.max(pair[0], pair[1]), Math.min(pair[0], pair[1]));
        int p = mesh.apex(edge);
        int q = mesh.apex(mesh.twin[edge]);
        if (side(p, q, pair[0]) * side(p, q, pair[1]) >= 0) {
          crossing.add(pair);
        } else {
          mesh.flip(edge);
          if (side(from, to, p) * side(from, to, q) < 0) {
            crossing.add(new int[] {p, q});
          }
        }
      }
      int edge = mesh.find(from, to);
      mesh.link(edge, mesh.twin[edge], label);
      from = to;
    }
  }

  /** Lists the edges that the line from a to b crosses, up to the first node on it, returned. */
  private int trace(int a, int b, Deque<int[]> crossing) {
    int edge = mesh.leaving(a);
    while (side(a, mesh.target(edge), b) < 0 || side(a, mesh.apex(edge), b) >= 0) {
      edge = mesh.turn(edge);
    }
    if (side(a, mesh.target(edge), b) == 0) {
      return mesh.target(edge);
    }
    int crossed = next(edge);
    while (true) {
      if (mesh.segment[crossed] >= 0) {
        int node = mesh.origin[crossed];
        throw new BadInputException(
            "the outline crosses or grazes itself near "
                + Numbers.place(mesh.x[node], mesh.y[node])
                + ". Repair it there.");
      }
      crossing.add(new int[] {mesh.origin[crossed], mesh.target(crossed)});
      int beyond = mesh.twin[crossed];
      int side = side(a, b, mesh.apex(beyond));
      if (side == 0) {
        return mesh.apex(beyond);
      }
      crossed = side > 0 ? next(beyond) : previous(beyond);
    }
  }

  private int side(int a, int b, int node) {
    return mesh.side(a, b, mesh.x[node], mesh.y[node]);
  }

  /** A triangle is inside if an odd number of segments separates it from the frame. */
  private void markInside() {
    BitSet seen = new BitSet();
    IntList pending = new IntList();
    pending.add(mesh.leaving(0) / 3);
    seen.set(pending.get(0));
    while (!pending.isEmpty()) {
      int triangle = pending.pop();
      for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        int other = mesh.twin[edge];
        if (other >= 0 && !seen.get(other / 3)) {
          seen.set(other / 3);
          mesh.inside[other / 3] = mesh.inside[triangle] ^ (mesh.segment[edge] >= 0);
          pending.add(other / 3);
        }
      }
    }
  }
}
