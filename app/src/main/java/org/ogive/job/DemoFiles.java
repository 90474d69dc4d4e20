package org.ogive.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ogive.demo.IceCap;

/** The demo's inputs as files that a server can offer. They are generated when first asked for. */
public final class DemoFiles {
  private DemoFiles() {}

  /** The files by input name. */
  public static synchronized Map<String, Path> all(JobStore store) {
    Path folder = store.scratch().resolve("demo");
    try {
      if (!Files.exists(folder)) {
        Path aside = Files.createTempDirectory(store.scratch(), "demo");
        for (Map.Entry<String, String> input : IceCap.write(aside).entrySet()) {
          Files.move(Path.of(input.getValue()), aside.resolve(input.getKey() + ".tif"));
        }
        Files.move(aside, folder);
      }
      try (Stream<Path> files = Files.list(folder)) {
        return files.collect(
            Collectors.toMap(
                file -> file.getFileName().toString().replace(".tif", ""), file -> file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Path find(JobStore store, String name) {
    return all(store).values().stream()
        .filter(file -> file.getFileName().toString().equals(name))
        .findFirst()
        .orElseThrow(() -> Refusal.of(404, "The demo has no file '" + name + "'."));
  }
}
