package org.ogive.balance;

import java.util.Arrays;
import org.ogive.fem.Element;
import org.ogive.fem.LinearElements;
import org.ogive.fem.VectorField;
import org.ogive.linalg.Factorisation;
import org.ogive.linalg.SparseMatrix;
import org.ogive.linalg.SparsePattern;
import org.ogive.task.Parallel;
import org.ogive.task.Progress;

/**
 * The linear equation ∇·(q N - κ H ∇(q / H)) = F for the flux q, by streamline-upwind
 * Petrov-Galerkin elements (Brooks and Hughes 1982) in conservation form. The test functions sum to
 * one, so the discrete equation can be read as transfers along the mesh's edges.
 */
final class FluxEquation {
  private final LinearElements space;
  private final VectorField direction;
  private final double[] spreading;
  private final double[] exitWidth;
  private final SparseMatrix operator;
  private final SparseMatrix load;
  private final Factorisation factors;

  /** The flux at each node, the transfers that it implies, and the solve's relative residual. */
  record Solution(double[] flux, FluxNetwork network, double residual) {}

  FluxEquation(
      IceGeometry ice,
      VectorField direction,
      double[] spreading,
      Drainage drainage,
      Progress progress) {
    this.space = ice.space();
    this.direction = direction;
    this.spreading = spreading;
    this.exitWidth =
        Parallel.tabulate(space.size(), i -> drainage.outletWidth[i] + drainage.trapWidth[i]);
    double[] thickness = ice.thickness();
    operator =
        space.assemble(
            (element, entries) -> {
              double upwind = upwinding(element);
              // The harmonic mean keeps thin ice from being tied to its thick neighbours.
              double diffusivity =
                  3
                      * (element.mean(spreading) + divideSpreading(element))
                      / (1 / thickness[element.node[0]]
                          + 1 / thickness[element.node[1]]
                          + 1 / thickness[element.node[2]]);
              for (int k = 0; k < 3; k++) {
                double nx = direction.x()[element.node[k]];
                double ny = direction.y()[element.node[k]];
                entries[k] =
                    -element.area / 3 * (element.dx[0] * nx + element.dy[0] * ny)
                        + upwind * (element.dx[k] * nx + element.dy[k] * ny)
                        + diffusivity * element.stiffness(k) / thickness[element.node[k]];
              }
            });
    operator.addToDiagonal(drainage.trapWidth);
    int[] columns = space.pattern().columns();
    for (int slot = 0; slot < columns.length; slot++) {
      operator.values()[slot] +=
          drainage.outletShares.values()[slot] * drainage.outletWidth[columns[slot]];
    }
    load =
        space.assemble(
            (element, entries) -> {
              double upwind = upwinding(element);
              for (int k = 0; k < 3; k++) {
                entries[k] = element.mass(k) + upwind / 3;
              }
            });
    factors = space.analysis().lu(operator, progress);
  }

  /**
   * At a summit the directions in an element cancel, upwinding vanishes, and the matrix would be
   * nearly singular. This diffusion takes its place there; where N is smooth it is of order h³.
   */
  private double divideSpreading(Element element) {
    double x = element.mean(direction.x());
    double y = element.mean(direction.y());
    return element.mean(space.edgeLengths()) * Math.max(0, 1 - Math.sqrt(x * x + y * y));
  }

  /** The integral of τ N·∇λ over the element; τ is h / 2, less where diffusion is strong. */
  private double upwinding(Element element) {
    double size = element.mean(space.edgeLengths());
    double tau = size / 2 * Math.min(1, size / (6 * element.mean(spreading)));
    return tau
        * element.area
        * (element.mean(direction.x()) * element.dx[0]
            + element.mean(direction.y()) * element.dy[0]);
  }

  /** Solves for a source per unit area, and volumes that enter at boundary nodes. */
  Solution solve(double[] source, double[] inflow) {
    double[] rightSide = load.times(source);
    Arrays.setAll(rightSide, i -> rightSide[i] + inflow[i]);
    Factorisation.Solution solved = factors.solve(rightSide);
    double[] flux = solved.values();
    SparsePattern pattern = space.pattern();
    double[] a = operator.values();
    double[] b = load.values();
    double[] transfers = new double[a.length];
    Parallel.blocks(
        flux.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            for (int slot = pattern.rowStart()[i]; slot < pattern.rowStart()[i + 1]; slot++) {
              int j = pattern.columns()[slot];
              int back = pattern.mirror()[slot];
              transfers[slot] =
                  Math.max(
                      0,
                      (a[slot] * flux[j] - a[back] * flux[i])
                          - (b[slot] * source[j] - b[back] * source[i]));
            }
          }
        });
    double[] exits = Parallel.tabulate(flux.length, i -> Math.max(0, exitWidth[i] * flux[i]));
    return new Solution(flux, new FluxNetwork(space, transfers, exits), solved.residual());
  }
}
