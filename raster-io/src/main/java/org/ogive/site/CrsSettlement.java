package org.ogive.site;

import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ogive.crs.Crs;
import org.ogive.crs.MetricCrs;
import org.ogive.file.Notes;
import org.ogive.layer.CurvilinearPlacement;
import org.ogive.layer.Layer;
import org.ogive.task.BadInputException;

/** Gives a CRS to the inputs that lack one: the user's, another input's, or their own latitudes. */
final class CrsSettlement {
  private final Map<String, Layer> layers;
  private final @Nullable Crs given;
  private final Notes notes;

  CrsSettlement(Map<String, Layer> layers, @Nullable Crs given, Notes notes) {
    this.layers = layers;
    this.given = given;
    this.notes = notes;
  }

  private static Optional<Crs> own(Layer layer) {
    return Optional.ofNullable(layer.crs()).filter(layer::agreesWith);
  }

  PlacedLayer place(String input, Layer layer) {
    Optional<Crs> crs = own(layer);
    if (crs.isPresent()
        && given != null
        && !given.equals(MetricCrs.identify(crs.get(), layer.bounds()))) {
      notes.record(input, "crs-option", "not used: the file has its own CRS");
    }
    crs =
        crs.or(() -> Optional.ofNullable(given).filter(layer::agreesWith))
            .or(() -> borrow(input, layer.bounds(), layer::agreesWith));
    CurvilinearPlacement geolocation = layer.geolocation();
    if (crs.isEmpty() && geolocation != null) {
      double[] middle = {layer.columns() / 2.0, layer.rows() / 2.0};
      geolocation.toWorld(middle);
      crs = MetricCrs.usualAt(middle[0], middle[1]).stream().filter(layer::agreesWith).findFirst();
      notes.warn(
          input,
          "it has no usable CRS"
              + (given == null ? "" : ", and its longitudes and latitudes contradict " + given)
              + crs.map(
                      found -> ". Its longitudes and latitudes fit " + found + ", which was used.")
                  .orElse(". It was placed by its longitudes and latitudes."));
      if (crs.isEmpty()) {
        return new PlacedLayer(layer, geolocation, Crs.WGS84);
      }
    }
    return new PlacedLayer(
        layer, layer.georeference(), crs.orElseThrow(() -> missing(layer.description().source())));
  }

  /** The CRS of vector data or a mesh. Coordinates that fit no raster but could be degrees are. */
  Crs place(String input, String source, Envelope bounds, boolean couldBeDegrees) {
    Optional<Crs> fitting =
        Optional.ofNullable(given)
            .filter(crs -> crs.isGeographic() || !couldBeDegrees)
            .or(() -> borrow(input, bounds, crs -> true));
    if (fitting.isEmpty() && couldBeDegrees) {
      notes.warn(input, "it has no CRS, and was taken to be in degrees of longitude and latitude.");
      return Crs.WGS84;
    }
    return fitting.orElseThrow(() -> missing(source));
  }

  /** Extents agree if half of the smaller lies in the larger, and they are not wildly unequal. */
  private Optional<Crs> borrow(String input, Envelope bounds, Predicate<Crs> acceptable) {
    for (Map.Entry<String, Layer> other : layers.entrySet()) {
      Envelope theirs = other.getValue().bounds();
      double smaller = Math.min(bounds.getArea(), theirs.getArea());
      boolean agree =
          bounds.intersection(theirs).getArea() >= 0.5 * smaller
              && 1e6 * smaller > Math.max(bounds.getArea(), theirs.getArea());
      Optional<Crs> crs =
          own(other.getValue())
              .filter(found -> agree && acceptable.test(found))
              .map(found -> MetricCrs.identify(found, theirs));
      if (crs.isPresent()) {
        notes.warn(
            input,
            "it has no usable CRS, and was given that of "
                + other.getKey()
                + " ("
                + crs.get()
                + ") because their extents agree.");
        return crs;
      }
    }
    return Optional.empty();
  }

  private static BadInputException missing(String source) {
    return new BadInputException(
        source
            + " has no usable CRS, and no other input with one has a matching extent. Give it, as"
            + " in --crs EPSG:3413.");
  }
}
