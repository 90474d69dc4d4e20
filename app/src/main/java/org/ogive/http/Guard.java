package org.ogive.http;

import com.google.common.net.InetAddresses;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.net.InetAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ogive.job.Refusal;
import org.ogive.task.BadInputException;

/**
 * Turns away requests without the token, and those that a page on another site makes a browser
 * send.
 *
 * @param bind the address that the server listens on
 * @param token required of every client, unless empty
 * @param publicAddress by which clients know the server, if that is a name or a proxy's
 */
public record Guard(InetAddress bind, String token, @Nullable URI publicAddress)
    implements Handler {
  private static final int SHORTEST_TOKEN = 16;

  public Guard {
    if (token.isEmpty() && !bind.isLoopbackAddress()) {
      throw new BadInputException(
          "bind: other machines could reach "
              + bind.getHostAddress()
              + ", so it needs a token. Set OGIVE_TOKEN or --token.");
    }
    if (!token.isEmpty() && token.length() < SHORTEST_TOKEN) {
      throw new BadInputException(
          "token: it must have at least " + SHORTEST_TOKEN + " characters.");
    }
  }

  @Override
  public void handle(Context context) {
    context
        .header("X-Content-Type-Options", "nosniff")
        .header("Cache-Control", "no-store")
        .header(
            "Content-Security-Policy",
            "default-src 'self'; img-src 'self' data: blob:; frame-ancestors 'none'");
    String host = header(context, "Host").toLowerCase(Locale.ROOT);
    if (!isOurs(host)) {
      throw Refusal.of(
          403,
          "The Host header does not name this server. To reach it by a name, start it with"
              + " --public-url.");
    }
    String origin = header(context, "Origin");
    boolean ownOrigin =
        origin.isEmpty()
            || origin.equalsIgnoreCase("http://" + host)
            || (publicAddress != null
                && origin.equalsIgnoreCase(
                    publicAddress.getScheme() + "://" + publicAddress.getAuthority()));
    // An image or a link on another site sends no Origin, and could start a job by GET.
    boolean foreign =
        header(context, "Sec-Fetch-Site").matches("cross-site|same-site")
            && !context.path().equals("/");
    if (!ownOrigin || foreign) {
      throw Refusal.of(403, "Requests from pages of other origins are refused.");
    }
    if (!token.isEmpty()
        && !context.path().equals("/health")
        && !MessageDigest.isEqual(
            token.getBytes(StandardCharsets.UTF_8), offered(header(context, "Authorization")))) {
      context.header(
          "WWW-Authenticate", "Basic realm=\"Ogive: any name, and the token as the password\"");
      throw Refusal.of(
          401, "Send the token, as a Bearer token or as the password of Basic authentication.");
    }
    Exchange.setAddress(
        context, publicAddress != null ? publicAddress.toString() : "http://" + host);
  }

  private static String header(Context context, String name) {
    return Objects.requireNonNullElse(context.header(name), "");
  }

  /**
   * Only a name can be rebound to this server by someone else, so numeric addresses pass where they
   * may be ours.
   */
  private boolean isOurs(String header) {
    String host = header.replaceFirst(":\\d{1,5}$", "");
    return host.equals("localhost")
        || (publicAddress != null && host.equalsIgnoreCase(publicAddress.getHost()))
        || (InetAddresses.isUriInetAddress(host)
            && (!bind.isLoopbackAddress() || InetAddresses.forUriString(host).isLoopbackAddress()));
  }

  private static byte[] offered(String authorization) {
    String[] words = authorization.split(" +", 2);
    String secret = words[words.length - 1];
    if (words[0].equalsIgnoreCase("Basic")) {
      try {
        secret =
            new String(Base64.getDecoder().decode(secret), StandardCharsets.UTF_8)
                .replaceFirst("[^:]*:", "");
      } catch (IllegalArgumentException notBase64) {
        secret = "";
      }
    }
    return secret.getBytes(StandardCharsets.UTF_8);
  }
}
