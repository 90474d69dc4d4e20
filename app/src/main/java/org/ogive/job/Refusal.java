package org.ogive.job;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ogive.process.Failure;

/** A request that the server turns down, with what both of its protocols need to say why. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST = 2000;

  private final int status;
  private final String code;
  private final String locator;

  /**
   * Takes an HTTP status, an OWS exception code, and the name of the parameter at fault, if any.
   */
  public Refusal(int status, String code, String locator, String message) {
    super(message.length() > LONGEST ? message.substring(0, LONGEST) + "..." : message);
    this.status = status;
    this.code = code;
    this.locator = locator;
  }

  public static Refusal of(int status, String message) {
    return new Refusal(status, "NoApplicableCode", "", message);
  }

  public static Refusal invalid(String locator, String message) {
    return new Refusal(400, "InvalidParameterValue", locator, message);
  }

  public static Refusal missing(String locator) {
    return new Refusal(
        400, "MissingParameterValue", locator, "The request has no " + locator + ".");
  }

  public static Refusal tooLarge(long bytes) {
    return new Refusal(
        413,
        "FileSizeExceeded",
        "",
        "The data is over the limit of "
            + (bytes >> 20)
            + " MB. Put it in the server's data folder, and refer to it by name.");
  }

  /** What to tell a client of any fault. */
  public static Refusal from(Throwable fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof Refusal refusal) {
        return refusal;
      }
    }
    Failure failure = Failure.of(fault);
    Matcher input = Pattern.compile("([a-z-]+): ").matcher(failure.message());
    return failure.badInput()
        ? invalid(input.lookingAt() ? input.group(1) : "", failure.message())
        : of(500, failure.message());
  }

  public int status() {
    return status;
  }

  public String code() {
    return code;
  }

  public String locator() {
    return locator;
  }

  public String text() {
    return String.valueOf(getMessage());
  }
}
