package org.ogive.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ogive.task.Parallel;
import org.ogive.task.Progress;

class GridSplineTest {
  /** A cubic with no Laplacian is both harmonic and biharmonic, also on the grid. */
  private static double cubic(int cell) {
    double x = cell % 30;
    double y = Math.floorDiv(cell, 30);
    return x * x * x - 3 * x * y * y + x * y;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 10})
  void aHoleInAHarmonicFieldIsFilledExactly(double stiffness) {
    GridSpline spline =
        new GridSpline(
            30,
            20,
            cell -> true,
            cell -> Math.hypot(cell % 30 - 15, cell / 30 - 10) > 6,
            stiffness,
            Progress.NONE);
    assertThat(spline.fill(GridSplineTest::cubic))
        .containsExactly(Parallel.tabulate(600, GridSplineTest::cubic), within(1e-3));
    assertThat(spline.distances()[10 * 30 + 15]).isEqualTo(7);
  }

  @Test
  void nothingCrossesACellOutsideTheRegion() {
    GridSpline spline =
        new GridSpline(
            9, 3, cell -> cell % 9 != 4, cell -> cell == 9 || cell == 17, 1, Progress.NONE);
    double[] filled = spline.fill(cell -> cell);
    assertThat(new double[] {filled[3], filled[5]})
        .containsExactly(new double[] {9, 17}, within(1e-5));
    assertThat(filled[4]).isNaN();
  }
}
