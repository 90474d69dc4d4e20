package org.ogive.linalg;

/** A system was singular, or its solution did not reach the required accuracy. */
public final class SolveFailedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public SolveFailedException(String message) {
    super(message);
  }
}
