package org.ogive.job;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ogive.task.BadInputException;

/** The parameters of a URL, whose names may be in any letter case. */
public final class Query {
  private final Map<String, String> encoded = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public Query(@Nullable String text) {
    for (String pair : Objects.requireNonNullElse(text, "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      encoded.put(decode(parts[0]), parts.length > 1 ? parts[1] : "");
    }
  }

  public static String decode(String text) {
    try {
      return URLDecoder.decode(text, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "A % in the address is not followed by two hexadecimal digits.", e);
    }
  }

  /** A value as it was sent, or nothing. */
  public String encoded(String name) {
    return encoded.getOrDefault(name, "");
  }

  /** A value, or nothing. */
  public String get(String name) {
    return decode(encoded(name));
  }

  public String require(String name) {
    if (encoded(name).isEmpty()) {
      throw Refusal.missing(name);
    }
    return get(name);
  }
}
