package org.ogive.netcdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeAxisTest {
  @Property(tries = 100, seed = "1")
  void aDateFindsItsStep(@ForAll @IntRange(max = 40_000) int day) {
    TimeAxis axis =
        TimeAxis.of(
            new double[] {-24, 24.0 * day, 1e6}, "hours since 1950-01-01 06:00:00", "standard");
    assertThat(axis.select(LocalDate.of(1950, 1, 1).plusDays(day).toString())).containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource({"360_day, 2011-02-21", "noleap, 2010-12-27", "gregorian, 2010-12-24"})
  void calendars(String calendar, String date) {
    assertThat(TimeAxis.of(new double[] {0, 4010}, "days since 2000-1-1", calendar).select(date))
        .containsExactly(1);
  }
}
