package org.ogive.balance;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ogive.fem.LinearElements;
import org.ogive.fem.VectorField;
import org.ogive.linalg.SparsePattern;
import org.ogive.task.Parallel;

/**
 * Volumes passed along the edges of a mesh and out through its boundary, with closed loops taken
 * out. Read as shares, they route any other supply of ice downstream in one pass.
 */
final class FluxNetwork {
  private static final byte ON_PATH = 1;
  private static final byte DONE = 2;

  private final LinearElements space;
  private final double[] transfers;
  private final double[] exits;

  /** The nodes, each before all those that it feeds. */
  private final int[] order;

  /**
   * What became of a supply, as volumes at each node.
   *
   * @param load what the node passes on, as a fraction of what it passes on in the network
   * @param unmet ablation for which no ice arrived
   * @param stranded ice at a node with no way on
   */
  record Routing(double[] load, double[] exits, double[] unmet, double stranded) {}

  /** Takes the non-negative volume that goes from row to column in each slot of the pattern. */
  FluxNetwork(LinearElements space, double[] transfers, double[] exits) {
    this.space = space;
    this.transfers = transfers;
    this.exits = exits;
    this.order = new int[space.size()];
    sortAndCancelLoops();
  }

  /** A depth-first search. Each loop that it meets is reduced until one of its edges is empty. */
  private void sortAndCancelLoops() {
    int[] start = space.pattern().rowStart();
    int[] columns = space.pattern().columns();
    int[] cursor = Arrays.copyOf(start, order.length);
    byte[] state = new byte[order.length];
    int[] path = new int[order.length];
    int unsorted = order.length;
    for (int seed = 0; seed < order.length; seed++) {
      int top = -1;
      if (state[seed] != DONE) {
        path[++top] = seed;
      }
      while (top >= 0) {
        int node = path[top];
        int slot = cursor[node];
        state[node] = ON_PATH;
        if (slot == start[node + 1]) {
          state[node] = DONE;
          order[--unsorted] = node;
          top--;
        } else if (transfers[slot] == 0 || state[columns[slot]] == DONE) {
          cursor[node]++;
        } else if (state[columns[slot]] != ON_PATH) {
          path[++top] = columns[slot];
        } else {
          int bottom = top;
          double least = transfers[slot];
          while (path[bottom] != columns[slot]) {
            least = Math.min(least, transfers[cursor[path[--bottom]]]);
          }
          for (int k = top; k >= bottom; k--) {
            transfers[cursor[path[k]]] -= least;
            if (transfers[cursor[path[k]]] == 0) {
              while (top > k) {
                state[path[top--]] = 0;
              }
            }
          }
        }
      }
    }
  }

  /** Each node takes what arrives, adds its own supply, and shares out whatever is left. */
  Routing route(double[] supply) {
    int[] start = space.pattern().rowStart();
    int[] columns = space.pattern().columns();
    double[] held = supply.clone();
    double[] load = new double[held.length];
    double[] leaving = new double[held.length];
    double[] unmet = new double[held.length];
    double stranded = 0;
    for (int node : order) {
      double capacity = exits[node];
      for (int slot = start[node]; slot < start[node + 1]; slot++) {
        capacity += transfers[slot];
      }
      if (held[node] <= 0) {
        unmet[node] = -held[node];
      } else if (capacity == 0) {
        stranded += held[node];
      } else {
        load[node] = held[node] / capacity;
        leaving[node] = load[node] * exits[node];
        for (int slot = start[node]; slot < start[node + 1]; slot++) {
          held[columns[slot]] += load[node] * transfers[slot];
        }
      }
    }
    return new Routing(load, leaving, unmet, stranded);
  }

  /** The flux vector at each node, from the transfers around it under a load (Perot 2000). */
  VectorField vectors(IntToDoubleFunction load) {
    return new VectorField(component(space.mesh().x(), load), component(space.mesh().y(), load));
  }

  private double[] component(double[] coordinate, IntToDoubleFunction load) {
    SparsePattern pattern = space.pattern();
    return Parallel.tabulate(
        order.length,
        i -> {
          double sum = 0;
          for (int slot = pattern.rowStart()[i]; slot < pattern.rowStart()[i + 1]; slot++) {
            int j = pattern.columns()[slot];
            double net =
                load.applyAsDouble(i) * transfers[slot]
                    - load.applyAsDouble(j) * transfers[pattern.mirror()[slot]];
            sum += net * (coordinate[j] - coordinate[i]);
          }
          return sum / (2 * space.nodeAreas()[i]);
        });
  }

  /** Of the ice that passes each node, the fraction that has come through the marked nodes. */
  double[] fractionFrom(boolean[] marked) {
    SparsePattern pattern = space.pattern();
    double[] fraction = new double[order.length];
    for (int node : order) {
      double arriving = 0;
      double traced = 0;
      for (int slot = pattern.rowStart()[node]; slot < pattern.rowStart()[node + 1]; slot++) {
        arriving += transfers[pattern.mirror()[slot]];
        traced += transfers[pattern.mirror()[slot]] * fraction[pattern.columns()[slot]];
      }
      fraction[node] = marked[node] ? 1 : arriving > 0 ? traced / arriving : 0;
    }
    return fraction;
  }
}
