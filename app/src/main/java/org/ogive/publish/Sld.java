package org.ogive.publish;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.ogive.geotiff.GeoTiffOutput;
import org.ogive.picture.ColourScale;
import org.ogive.xml.Xml;

/** A colour scale as a Styled Layer Descriptor 1.0. */
final class Sld {
  private Sld() {}

  static byte[] of(String name, String title, ColourScale scale) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Xml xml = new Xml(bytes)) {
      xml.open("StyledLayerDescriptor", "xmlns", "http://www.opengis.net/sld", "version", "1.0.0")
          .open("NamedLayer")
          .leaf("Name", name)
          .open("UserStyle")
          .leaf("Name", name)
          .leaf("Title", title)
          .open("FeatureTypeStyle")
          .open("Rule")
          .open("RasterSymbolizer")
          .open("ColorMap");
      // Without this entry, GeoServer may give no-data the colour of the lowest value.
      xml.open("ColorMapEntry", "color", "#000000", "quantity", GeoTiffOutput.NO_DATA, "opacity", 0)
          .end();
      List<ColourScale.Stop> stops =
          scale.stops().stream().filter(stop -> stop.value() > GeoTiffOutput.NO_DATA + 1).toList();
      if (!stops.isEmpty()) {
        xml.open(
                "ColorMapEntry",
                "color",
                stops.get(0).colour(),
                "quantity",
                GeoTiffOutput.NO_DATA + 1)
            .end();
      }
      stops.forEach(
          stop ->
              xml.open(
                      "ColorMapEntry",
                      "color",
                      stop.colour(),
                      "quantity",
                      stop.value(),
                      "label",
                      stop.label())
                  .end());
    }
    return bytes.toByteArray();
  }
}
