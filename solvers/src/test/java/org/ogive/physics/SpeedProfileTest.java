package org.ogive.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SpeedProfileTest {
  @Test
  void slowIceDeformsAndFastIceSlides() {
    assertThat(SpeedProfile.depthAveraged(5)).isCloseTo(4, within(0.01));
    assertThat(SpeedProfile.depthAveraged(75)).isCloseTo(67.5, within(1e-12));
    assertThat(SpeedProfile.depthAveraged(500)).isCloseTo(500, within(1e-9));
  }

  @Property(tries = 200, seed = "1")
  void surfaceSpeedIsTheInverse(@ForAll @DoubleRange(max = 300) double speed) {
    assertThat(SpeedProfile.surface(SpeedProfile.depthAveraged(speed)))
        .isCloseTo(speed, within(1e-6));
  }
}
