package org.ogive.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
  @ParameterizedTest
  @CsvSource({
    "m/y, 1",
    "m*a-1, 1",
    "meter/year, 1",
    "m/day, 365.2422",
    "m s-1, 31556926",
    "km yr^-1, 1000",
    "m a⁻¹, 1"
  })
  void speeds(String spelling, double factor) {
    assertThat(Quantity.SPEED.from(spelling, Double.NaN, 910).apply(1))
        .isCloseTo(factor, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "m/a, 1",
    "m ice eq./yr, 1",
    "m w.e. a-1, 1.25",
    "mm a**-1, 0.00125",
    "mmWE/yr, 0.00125",
    "mm w.e. per day, 0.45655275",
    "kg m-2 s-1, 39446.1575",
    "kg/(m2 yr), 0.00125"
  })
  void massBalancesBecomeIce(String spelling, double factor) {
    assertThat(Quantity.MASS_BALANCE.from(spelling, Double.NaN, 800).apply(1))
        .isCloseTo(factor, withinPercentage(1e-4));
  }

  @Test
  void kelvinBecomesCelsius() {
    assertThat(Quantity.TEMPERATURE.from("K", Double.NaN, 910).apply(263.15))
        .isCloseTo(-10, within(1e-9));
  }

  @Property(tries = 300, seed = "1")
  void anySpellingOfAPowerIsTheSameUnit(
      @ForAll @IntRange(max = 2) int length,
      @ForAll @IntRange(max = 2) int time,
      @ForAll @IntRange(max = 6) int form) {
    String spelling =
        List.of("%s/%s", "%s %s-1", "%s*%s**-1", "%s.%s^-1", "%s per %s", "[%s / %s]", "%s %s^{-1}")
            .get(form)
            .formatted(List.of("mm", "m", "km").get(length), List.of("yr", "day", "s").get(time));
    double perYear = List.of(1.0, Unit.SECONDS_PER_YEAR / 86400, Unit.SECONDS_PER_YEAR).get(time);
    assertThat(Quantity.SPEED.from(spelling, Double.NaN, 910).apply(1))
        .isCloseTo(Math.pow(1000, length - 1.0) * perYear, withinPercentage(1e-9));
  }

  @Property(tries = 1000, seed = "1")
  void anyTextIsAUnitOrNot(
      @ForAll @Chars({'m', 'a', '/', '-', '1', ' ', '(', ')', '^', 'w', 'e', '$', '\\'})
          String text) {
    assertThat(Unit.parse(text).map(Unit::factor).orElse(1.0)).isPositive();
  }
}
