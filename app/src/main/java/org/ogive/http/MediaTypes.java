package org.ogive.http;

/** What the protocols need to know of media types. */
public final class MediaTypes {
  private MediaTypes() {}

  public static boolean isBinary(String mediaType) {
    return mediaType.matches("(?i)image/.*|.*(tiff|netcdf|zip|geopackage|octet-stream).*");
  }

  /** Binary data within text can only be base64, whether or not the client says so. */
  public static boolean isBase64(String encoding, String mediaType) {
    return encoding.equalsIgnoreCase("base64") || isBinary(mediaType);
  }
}
