package org.ogive.balance;

/**
 * Why a balance velocity should not be trusted. Where several reasons hold, the gravest is given.
 */
public enum Quality {
  GOOD("good"),
  UNCERTAIN_DIRECTION("divide, or slopes that disagree"),
  THIN("thin ice"),
  PONDED("spilled through a hollow"),
  MISSING_INFLOW("downstream of a cut with no inflow"),
  STARVED("ablation exceeds the arriving flux"),
  TRAPPED("no outlet");

  private final String meaning;

  Quality(String meaning) {
    this.meaning = meaning;
  }

  /** The reason in a few words, for a legend. */
  public String meaning() {
    return meaning;
  }

  /** The number that stands for it in stored results. New reasons go at the end. */
  @SuppressWarnings("EnumOrdinal")
  public int code() {
    return ordinal();
  }
}
