package org.ogive.site;

import org.ogive.file.InputFiles;
import org.ogive.layer.Layer;

/** Where the values of a field come from. */
public sealed interface FieldSource {
  /** One value everywhere. */
  record Constant(double value) implements FieldSource {
    @Override
    public String toString() {
      return String.valueOf(value);
    }
  }

  /** A raster file, with an optional band or variable after a colon. */
  record Named(String name) implements FieldSource {
    @Override
    public String toString() {
      return name;
    }
  }

  /** A layer that is already open. */
  record Open(Layer layer) implements FieldSource {
    @Override
    public String toString() {
      return layer.description().source();
    }
  }

  /** A number, if the text is one and no file has that name; otherwise a file. */
  static FieldSource parse(String text) {
    return isNumber(text) && !InputFiles.exists(text)
        ? new Constant(Double.parseDouble(text))
        : new Named(text);
  }

  /** Whether a text is a plain decimal number. */
  static boolean isNumber(String text) {
    return text.length() < 40 && text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");
  }
}
