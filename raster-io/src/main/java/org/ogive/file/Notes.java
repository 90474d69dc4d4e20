package org.ogive.file;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a run has to tell its user about the inputs: warnings, and how each one was read. */
public final class Notes {
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, Map<String, Object>> readings = new LinkedHashMap<>();

  public void warn(String input, String text) {
    warnings.add(input + ": " + text);
  }

  public void record(String input, String key, Object value) {
    readings.computeIfAbsent(input, name -> new LinkedHashMap<>()).put(key, value);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public Map<String, Map<String, Object>> readings() {
    return Collections.unmodifiableMap(readings);
  }
}
