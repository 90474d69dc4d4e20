package org.ogive.task;

import java.util.function.Supplier;

/** The caller's data or settings cannot be used. The message is written for the end user. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Runs the work, and puts the name of the input in front of any complaint about it. */
  public static <T> T naming(String input, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new BadInputException(input + ": " + e.getMessage(), e);
    }
  }
}
