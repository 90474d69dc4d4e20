package org.ogive.http;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.input.ProxyInputStream;
import org.ogive.job.Job;
import org.ogive.job.JobRequest;
import org.ogive.job.Refusal;
import org.ogive.process.Facts;
import org.ogive.process.Format;

/** What all routes do with a request and its response. */
public final class Exchange {
  private static final String ADDRESS = "own-address";

  private Exchange() {}

  static void setAddress(Context context, String address) {
    context.attribute(ADDRESS, address);
  }

  /** The server's address as this client knows it, with no slash at the end. */
  public static String address(Context context) {
    return Objects.requireNonNull(context.attribute(ADDRESS));
  }

  public static String jobAddress(Context context, Job job) {
    return address(context) + "/jobs/" + job.id();
  }

  public static String resultAddress(Context context, Job job, JobRequest.Wanted wanted) {
    return jobAddress(context, job) + "/results/" + wanted.fileName();
  }

  /** The body, which is refused as soon as it is known to be too long. */
  public static InputStream body(Context context, long mostBytes) throws IOException {
    if (context.req().getContentLengthLong() > mostBytes) {
      throw Refusal.tooLarge(mostBytes);
    }
    return new ProxyInputStream(context.req().getInputStream()) {
      private long count;

      @Override
      protected void afterRead(int bytes) {
        count += Math.max(0, bytes);
        if (count > mostBytes) {
          throw Refusal.tooLarge(mostBytes);
        }
      }
    };
  }

  public static void json(Context context, Object facts) {
    context.contentType("application/json").result(Facts.json(facts));
  }

  public static void file(Context context, Path file, Format format) throws IOException {
    context
        .contentType(format.mediaType())
        .header("Content-Disposition", "inline; filename=\"" + file.getFileName() + "\"")
        .header("Accept-Ranges", "bytes");
    // GDAL reads a remote raster in ranges.
    if (String.valueOf(context.header("Range")).matches("bytes=\\d{1,15}-\\d{0,15}")) {
      context.writeSeekableStream(Files.newInputStream(file), format.mediaType(), Files.size(file));
    } else {
      context
          .header("Content-Length", String.valueOf(Files.size(file)))
          .result(Files.newInputStream(file));
    }
  }
}
