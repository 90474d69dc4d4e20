package org.ogive.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;

class CrsTextTest {
  private static double[] project(Crs crs, double longitude, double latitude) {
    double[] point = {longitude, latitude};
    crs.fromLonLat(point);
    return point;
  }

  @Property(tries = 30, seed = "1")
  void projStringsAgreeWithCodes(
      @ForAll @IntRange(min = 1, max = 60) int zone, @ForAll boolean south) {
    double latitude = south ? -50 : 50;
    assertThat(
            project(
                CrsText.parse(
                    "+proj=utm +zone=" + zone + (south ? " +south" : "") + " +datum=WGS84"),
                6 * zone - 182,
                latitude))
        .containsExactly(
            project(Crs.epsg((south ? 32700 : 32600) + zone), 6 * zone - 182, latitude),
            within(1e-3));
  }

  @Property(tries = 30, seed = "1")
  void aPolarMapSurvivesItsOwnWkt(
      @ForAll @IntRange(min = 60, max = 89) int trueScale,
      @ForAll @IntRange(min = -179, max = 179) int meridian,
      @ForAll boolean south) {
    int sign = south ? -1 : 1;
    Crs crs =
        CrsText.parse(
            "+proj=stere +lat_0="
                + 90 * sign
                + " +lat_ts="
                + sign * trueScale
                + " +lon_0="
                + meridian);
    double[] point = project(crs, 10, sign * trueScale);
    assertThat(crs.scale(point[0], point[1])).isCloseTo(1, within(1e-6));
    assertThat(project(CrsText.parse(CrsText.wkt(crs)), 10, sign * trueScale))
        .containsExactly(point, within(1e-3));
  }

  @Property(tries = 300, seed = "1")
  void brokenTextIsReadOrRefused(
      @ForAll @IntRange(max = 60) int at,
      @ForAll @Chars({'=', '+', 'x', '9', ' ', '-'}) char wrong) {
    StringBuilder text =
        new StringBuilder("+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45 +a=6378137 +rf=298.3");
    text.setCharAt(at, wrong);
    assertThatCode(() -> CrsText.tryParse(text.toString())).doesNotThrowAnyException();
  }
}
