package org.ogive.fem;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ogive.linalg.Analysis;
import org.ogive.linalg.SparseMatrix;
import org.ogive.linalg.SparsePattern;
import org.ogive.meshing.TriangleMesh;
import org.ogive.task.Parallel;
import org.ogive.task.Progress;

/**
 * Continuous, piecewise linear functions on a mesh, with their sparsity pattern and its analysis.
 */
public final class LinearElements {
  private final TriangleMesh mesh;
  private final SparsePattern pattern;
  private final Analysis analysis;
  private final double[] nodeAreas;
  private final double[] edgeLengths;

  /** A bilinear form, given one row of one element matrix at a time. */
  @FunctionalInterface
  public interface Form {
    /** Sets the three entries that pair the element's test function with its basis functions. */
    void row(Element element, double[] entries);
  }

  public LinearElements(TriangleMesh mesh, Progress progress) {
    this.mesh = mesh;
    pattern = patternOf(mesh);
    analysis = new Analysis(pattern, mesh.x(), mesh.y(), progress);
    nodeAreas = integrate(mesh, element -> element.area / 3);
    edgeLengths =
        Parallel.tabulate(
            mesh.nodeCount(),
            node -> {
              int first = pattern.rowStart()[node];
              int end = pattern.rowStart()[node + 1];
              double sum = 0;
              for (int slot = first; slot < end; slot++) {
                sum += mesh.distance(node, pattern.columns()[slot]);
              }
              return sum / (end - first - 1);
            });
  }

  private static SparsePattern patternOf(TriangleMesh mesh) {
    int[] rowStart = new int[mesh.nodeCount() + 1];
    int[] columns = new int[mesh.nodeCount() + mesh.corners().length + mesh.boundary().length / 2];
    int[] seenBy = new int[mesh.nodeCount()];
    int count = 0;
    for (int node = 0; node < mesh.nodeCount(); node++) {
      for (int k = mesh.fanStart()[node]; k < mesh.fanStart()[node + 1]; k++) {
        int first = mesh.fan()[k] / 3 * 3;
        for (int corner = first; corner < first + 3; corner++) {
          int other = mesh.corners()[corner];
          if (seenBy[other] != node + 1) {
            seenBy[other] = node + 1;
            columns[count++] = other;
          }
        }
      }
      Arrays.sort(columns, rowStart[node], count);
      rowStart[node + 1] = count;
    }
    return new SparsePattern(
        rowStart, count == columns.length ? columns : Arrays.copyOf(columns, count));
  }

  public TriangleMesh mesh() {
    return mesh;
  }

  public int size() {
    return mesh.nodeCount();
  }

  public SparsePattern pattern() {
    return pattern;
  }

  public Analysis analysis() {
    return analysis;
  }

  /** The integral of each basis function: the lumped mass matrix. */
  public double[] nodeAreas() {
    return nodeAreas;
  }

  /** The mean over the mesh of a function of the nodes. */
  public double mean(IntToDoubleFunction value) {
    return IntStream.range(0, size())
            .mapToDouble(node -> nodeAreas[node] * value.applyAsDouble(node))
            .sum()
        / Arrays.stream(nodeAreas).sum();
  }

  /** The mean length of the edges at each node. */
  public double[] edgeLengths() {
    return edgeLengths;
  }

  /** Assembles row by row on all cores, so the result does not depend on their number. */
  public SparseMatrix assemble(Form form) {
    SparseMatrix matrix = SparseMatrix.zero(pattern);
    Parallel.blocks(
        size(),
        (from, to) -> {
          Element element = new Element();
          double[] entries = new double[3];
          for (int node = from; node < to; node++) {
            for (int k = mesh.fanStart()[node]; k < mesh.fanStart()[node + 1]; k++) {
              element.moveTo(mesh, mesh.fan()[k]);
              form.row(element, entries);
              for (int j = 0; j < 3; j++) {
                matrix.values()[pattern.slot(node, element.node[j])] += entries[j];
              }
            }
          }
        });
    return matrix;
  }

  /** Assembles a linear form: at each node, the sum of a term over its elements. */
  public static double[] integrate(TriangleMesh mesh, ToDoubleFunction<Element> term) {
    double[] sums = new double[mesh.nodeCount()];
    Parallel.blocks(
        sums.length,
        (from, to) -> {
          Element element = new Element();
          for (int node = from; node < to; node++) {
            for (int k = mesh.fanStart()[node]; k < mesh.fanStart()[node + 1]; k++) {
              element.moveTo(mesh, mesh.fan()[k]);
              sums[node] += term.applyAsDouble(element);
            }
          }
        });
    return sums;
  }

  /**
   * The boundary mass matrix of the weight (v·n)₊ over some edges, with each column scaled to sum
   * to one. It turns volumes that cross the boundary at nodes into their Galerkin loads.
   */
  public SparseMatrix boundaryShares(VectorField v, IntPredicate includesEdge) {
    SparseMatrix shares = SparseMatrix.zero(pattern);
    double[] total = new double[size()];
    int[] boundary = mesh.boundary();
    for (int k = 0; k < boundary.length; k++) {
      int from = boundary[k & ~1];
      int to = boundary[k | 1];
      int node = boundary[k];
      double weight =
          v.x()[node] * (mesh.y()[to] - mesh.y()[from])
              + v.y()[node] * (mesh.x()[from] - mesh.x()[to]);
      if (weight > 0 && includesEdge.test(k / 2)) {
        shares.values()[pattern.slot(node, node)] += 2 * weight;
        shares.values()[pattern.slot(boundary[k ^ 1], node)] += weight;
        total[node] += 3 * weight;
      }
    }
    for (int slot = 0; slot < shares.values().length; slot++) {
      if (shares.values()[slot] > 0) {
        shares.values()[slot] /= total[pattern.columns()[slot]];
      }
    }
    return shares;
  }

  /** At each node, the integral of its basis function times the outward normal over some edges. */
  public VectorField boundaryNormals(IntPredicate includesEdge) {
    VectorField normals = new VectorField(new double[size()], new double[size()]);
    int[] boundary = mesh.boundary();
    for (int k = 0; k < boundary.length; k++) {
      if (includesEdge.test(k / 2)) {
        int from = boundary[k & ~1];
        int to = boundary[k | 1];
        normals.x()[boundary[k]] += (mesh.y()[to] - mesh.y()[from]) / 2;
        normals.y()[boundary[k]] += (mesh.x()[from] - mesh.x()[to]) / 2;
      }
    }
    return normals;
  }
}
