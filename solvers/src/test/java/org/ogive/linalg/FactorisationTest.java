package org.ogive.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.ogive.fem.LinearElements;
import org.ogive.meshing.Mesher;
import org.ogive.task.Progress;

class FactorisationTest {
  private static LinearElements space(double edge) {
    GeometryFactory shapes = new GeometryFactory();
    Geometry outline =
        shapes
            .toGeometry(new Envelope(0, 1, 0, 1))
            .union(shapes.toGeometry(new Envelope(2, 2.3, 0, 0.2)));
    return new LinearElements(
        Mesher.triangulate(outline, (x, y) -> edge * (0.5 + x)), Progress.NONE);
  }

  private static SparseMatrix random(
      SparsePattern pattern, Random random, boolean symmetric, IntToDoubleFunction diagonal) {
    double[] values = random.doubles(pattern.columns().length, -1, 1).toArray();
    for (int slot = 0; symmetric && slot < values.length; slot++) {
      values[slot] = values[pattern.mirror()[slot]];
    }
    SparseMatrix matrix = new SparseMatrix(pattern, values);
    matrix.addToDiagonal(IntStream.range(0, pattern.size()).mapToDouble(diagonal).toArray());
    return matrix;
  }

  private static void assertSolves(SparseMatrix matrix, Factorisation factors, Random random) {
    double[] x = random.doubles(matrix.pattern().size(), -1, 1).toArray();
    assertThat(factors.solve(matrix.times(x)).values()).containsExactly(x, within(1e-7));
    assertThat(factors.solveTransposed(matrix.transposeTimes(x)).values())
        .containsExactly(x, within(1e-7));
  }

  @Property(tries = 25, seed = "1")
  void everyKindSolvesOnOneAnalysis(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int cells) {
    Random random = new Random(seed);
    LinearElements space = space(1.0 / cells);
    SparseMatrix positive = random(space.pattern(), random, true, i -> 12);
    assertSolves(positive, space.analysis().cholesky(positive, Progress.NONE), random);
    SparseMatrix indefinite = random(space.pattern(), random, true, i -> i % 2 == 0 ? 12 : -12);
    assertSolves(indefinite, space.analysis().ldlt(indefinite, Progress.NONE), random);
    SparseMatrix needsPivoting = random(space.pattern(), random, false, i -> 0);
    assertSolves(needsPivoting, space.analysis().lu(needsPivoting, Progress.NONE), random);
  }

  @Test
  void solvesWithFrontsLargeEnoughToRunInParallel() {
    LinearElements space = space(0.004);
    SparseMatrix matrix = random(space.pattern(), new Random(3), false, i -> 4);
    assertSolves(matrix, space.analysis().lu(matrix, Progress.NONE), new Random(4));
    double size = space.size();
    assertThat((double) space.analysis().factorEntries())
        .isLessThan(4 * size * Math.log(size) / Math.log(2));
  }

  @Test
  void solvesWhenAllUnknownsShareOnePlace() {
    SparsePattern pattern = space(0.2).pattern();
    double[] origin = new double[pattern.size()];
    SparseMatrix matrix = random(pattern, new Random(5), false, i -> 0);
    assertSolves(
        matrix,
        new Analysis(pattern, origin, origin, Progress.NONE).lu(matrix, Progress.NONE),
        new Random(6));
  }

  @Test
  void refusesMatricesThatItCannotFactorise() {
    LinearElements space = space(0.2);
    SparseMatrix negative = random(space.pattern(), new Random(7), true, i -> -12);
    assertThatThrownBy(() -> space.analysis().cholesky(negative, Progress.NONE))
        .hasMessageContaining("positive definite");
    assertThatThrownBy(() -> space.analysis().lu(SparseMatrix.zero(space.pattern()), Progress.NONE))
        .hasMessageContaining("singular");
  }
}
