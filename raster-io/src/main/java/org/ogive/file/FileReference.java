package org.ogive.file;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file, and the band, variable or layer named after a colon, if any. */
public record FileReference(Path file, String part) {
  private static final Pattern GDAL = Pattern.compile("(?i)NETCDF:\"?(.+?)\"?(:[^:]+)");

  /** The reference in a name, or a complaint if its file is missing or empty. */
  public static FileReference parse(String given) {
    FileReference found =
        find(given)
            .orElseGet(
                () ->
                    new FileReference(
                        InputFiles.require(given.replaceFirst("(\\.\\w+):[^/\\\\]*$", "$1")), ""));
    return new FileReference(InputFiles.require(found.file.toString()), found.part);
  }

  /** The longest leading piece that names a file is the file, so names may hold colons. */
  public static Optional<FileReference> find(String given) {
    Matcher gdal = GDAL.matcher(given);
    String name =
        given.length() < 5000 && gdal.matches() && !InputFiles.exists(given)
            ? gdal.group(1) + gdal.group(2)
            : given;
    for (int end = name.length();
        end > 0 && name.length() < 5000;
        end = name.lastIndexOf(':', end - 1)) {
      if (InputFiles.exists(name.substring(0, end))) {
        return Optional.of(
            new FileReference(
                Path.of(name.substring(0, end)), name.substring(Math.min(name.length(), end + 1))));
      }
    }
    return Optional.empty();
  }
}
