package org.ogive.process;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Nested maps and lists of text, numbers and truth values, as reports and descriptions hold. */
public final class Facts {
  private Facts() {}

  /** A changeable map that keeps the order of its keys and values, which are given in turn. */
  public static Map<String, Object> of(Object... keysAndValues) {
    Map<String, Object> facts = new LinkedHashMap<>();
    for (int k = 0; k < keysAndValues.length; k += 2) {
      facts.put((String) keysAndValues[k], keysAndValues[k + 1]);
    }
    return facts;
  }

  /** Indented JSON, in which a number that is not finite is null. */
  public static String json(Object facts) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      write(facts, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value == null
        || (value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
      out.writeNull();
    } else if (value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else {
      out.writeString(value.toString());
    }
  }
}
