package org.ogive.crs;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.Ellipsoid;

/** Map projections to and from the attributes of a CF grid mapping. */
public final class GridMapping {
  /** For each CF name: the WKT projection, then pairs of a WKT parameter and its CF attribute. */
  private static final Map<String, List<String>> PROJECTIONS =
      Map.of(
          "polar_stereographic",
              List.of(
                  "Polar_Stereographic",
                  "latitude_of_origin",
                  "latitude_of_projection_origin",
                  "central_meridian",
                  "straight_vertical_longitude_from_pole",
                  "scale_factor",
                  "scale_factor_at_projection_origin"),
          "stereographic",
              List.of(
                  "Stereographic",
                  "latitude_of_origin",
                  "latitude_of_projection_origin",
                  "central_meridian",
                  "longitude_of_projection_origin",
                  "scale_factor",
                  "scale_factor_at_projection_origin"),
          "transverse_mercator",
              List.of(
                  "Transverse_Mercator",
                  "latitude_of_origin",
                  "latitude_of_projection_origin",
                  "central_meridian",
                  "longitude_of_central_meridian",
                  "scale_factor",
                  "scale_factor_at_central_meridian"),
          "lambert_azimuthal_equal_area",
              List.of(
                  "Lambert_Azimuthal_Equal_Area",
                  "latitude_of_center",
                  "latitude_of_projection_origin",
                  "longitude_of_center",
                  "longitude_of_projection_origin"),
          "lambert_conformal_conic",
              List.of(
                  "Lambert_Conformal_Conic_2SP",
                  "latitude_of_origin",
                  "latitude_of_projection_origin",
                  "central_meridian",
                  "longitude_of_central_meridian",
                  "standard_parallel_1",
                  "standard_parallel",
                  "standard_parallel_2",
                  "standard_parallel"),
          "albers_conical_equal_area",
              List.of(
                  "Albers_Conic_Equal_Area",
                  "latitude_of_center",
                  "latitude_of_projection_origin",
                  "longitude_of_center",
                  "longitude_of_central_meridian",
                  "standard_parallel_1",
                  "standard_parallel",
                  "standard_parallel_2",
                  "standard_parallel"),
          "mercator",
              List.of(
                  "Mercator_2SP",
                  "central_meridian",
                  "longitude_of_projection_origin",
                  "standard_parallel_1",
                  "standard_parallel"));

  private GridMapping() {}

  /**
   * The CRS of a mapping, from its name and numeric attributes; nothing if it is not a valid one.
   */
  public static Optional<Crs> read(String name, Function<String, double[]> attribute) {
    double radius = first(attribute, "earth_radius", Double.NaN);
    double major = first(attribute, "semi_major_axis", radius > 0 ? radius : 6378137);
    double minor = first(attribute, "semi_minor_axis", radius);
    double flattening =
        first(
            attribute,
            "inverse_flattening",
            minor == major ? 0 : minor > 0 ? major / (major - minor) : 298.257223563);
    if (name.equals("latitude_longitude")) {
      return Optional.of(Crs.WGS84);
    }
    List<String> names = PROJECTIONS.get(name);
    if (names == null) {
      return Optional.empty();
    }
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (int k = 1; k < names.size(); k += 2) {
      double[] values = attribute.apply(names.get(k + 1));
      if (values.length > 0) {
        parameters.put(names.get(k), values[names.get(k).endsWith("_2") ? values.length - 1 : 0]);
      }
    }
    if (name.equals("polar_stereographic")) {
      double pole = parameters.getOrDefault("latitude_of_origin", Double.NaN);
      double parallel = first(attribute, "standard_parallel", Double.NaN);
      if (Double.isNaN(parallel) && Math.abs(pole) != 90) {
        return Optional.empty();
      }
      if (!Double.isNaN(parallel)) {
        parameters.put(
            "latitude_of_origin", Math.copySign(parallel, Double.isNaN(pole) ? parallel : pole));
      }
      parameters.putIfAbsent(
          "central_meridian", first(attribute, "longitude_of_projection_origin", 0));
    }
    if (parameters.isEmpty()) {
      return Optional.empty();
    }
    parameters.put("false_easting", first(attribute, "false_easting", 0));
    parameters.put("false_northing", first(attribute, "false_northing", 0));
    StringBuilder wkt =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "PROJCS[\"%s\",GEOGCS[\"unnamed\",DATUM[\"unnamed\",SPHEROID[\"unnamed\",%s,%s]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]],PROJECTION[\"%s\"]",
                name,
                major,
                flattening,
                names.get(0)));
    parameters.forEach(
        (key, value) ->
            wkt.append(",PARAMETER[\"")
                .append(key)
                .append("\",")
                .append(
                    key.matches("central.*|longitude.*") ? Math.IEEEremainder(value, 360) : value)
                .append(']'));
    return CrsText.tryParse(wkt + ",UNIT[\"metre\",1]]");
  }

  private static double first(Function<String, double[]> attribute, String name, double otherwise) {
    double[] values = attribute.apply(name);
    return values.length > 0 ? values[0] : otherwise;
  }

  /** The attributes that describe a CRS: its WKT always, and CF's own where CF names it. */
  public static Map<String, Object> attributes(Crs crs) {
    Map<String, Object> attributes = new LinkedHashMap<>();
    String wkt = CrsText.wkt(crs);
    if (crs.system() instanceof ProjectedCRS projected) {
      Map<String, Double> values = new HashMap<>();
      for (GeneralParameterValue parameter :
          projected.getConversionFromBase().getParameterValues().values()) {
        if (parameter instanceof ParameterValue<?> single
            && single.getValue() instanceof Double value) {
          values.put(parameter.getDescriptor().getName().getCode().toLowerCase(Locale.ROOT), value);
        }
      }
      PROJECTIONS.forEach(
          (name, names) -> {
            if (wkt.contains("PROJECTION[\"" + names.get(0) + "\"")) {
              describe(name, names, values, attributes);
            }
          });
      Ellipsoid ellipsoid = projected.getDatum().getEllipsoid();
      attributes.put("semi_major_axis", ellipsoid.getSemiMajorAxis());
      attributes.put(
          "inverse_flattening", ellipsoid.isSphere() ? 0 : ellipsoid.getInverseFlattening());
    }
    attributes.put("crs_wkt", wkt);
    return attributes;
  }

  private static void describe(
      String name, List<String> names, Map<String, Double> values, Map<String, Object> attributes) {
    attributes.put("grid_mapping_name", name);
    for (int k = 1; k < names.size(); k += 2) {
      Double value = values.get(names.get(k));
      if (value != null && !names.get(k).startsWith("standard")) {
        attributes.put(names.get(k + 1), value);
      }
    }
    double[] parallels =
        Stream.of("standard_parallel_1", "standard_parallel_2")
            .filter(values::containsKey)
            .mapToDouble(key -> values.getOrDefault(key, 0.0))
            .toArray();
    if (parallels.length > 0) {
      attributes.put("standard_parallel", parallels);
      if (name.equals("polar_stereographic")) {
        attributes.put("latitude_of_projection_origin", Math.copySign(90, parallels[0]));
      }
    }
    attributes.put("false_easting", values.getOrDefault("false_easting", 0.0));
    attributes.put("false_northing", values.getOrDefault("false_northing", 0.0));
  }
}
