package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What tests need from outside the JVM. Where it is absent they skip, or fail in CI. */
final class Tools {
  static final Path ROOT = Path.of(System.getProperty("ogive.root", ".."));
  static final String PYTHON = "/usr/bin/python3";

  private Tools() {}

  static void require(boolean present, String what) {
    assertThat(present || System.getenv("CI") == null).as(what + " is needed in CI").isTrue();
    Assumptions.assumeTrue(present, what + " is absent");
  }

  static Path shared(String name) {
    Path data = ROOT.resolve("../shared/data").normalize();
    require(Files.isDirectory(data), "The real data in " + data);
    return data.resolve(name);
  }

  /** The arguments as text, with arrays and lists spread out. */
  static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(
            word ->
                word instanceof Object[] more
                    ? words(more).stream()
                    : word instanceof List<?> more
                        ? words(more.toArray()).stream()
                        : Stream.of(word.toString()))
        .toList();
  }

  static Path program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder).resolve(name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name);
    return found.orElseThrow();
  }

  /** Runs a program that must succeed, and gives what it printed. */
  static String run(Object... command) throws IOException, InterruptedException {
    List<String> words = words(command);
    program(words.get(0));
    Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int status = process.waitFor();
    require(!printed.contains("ModuleNotFoundError"), "A Python module (" + printed + ")");
    assertThat(status).as(printed).isZero();
    return printed;
  }

  static String python(String script, Object... arguments)
      throws IOException, InterruptedException {
    return run(PYTHON, ROOT.resolve("app/src/test/python").resolve(script), arguments);
  }
}
