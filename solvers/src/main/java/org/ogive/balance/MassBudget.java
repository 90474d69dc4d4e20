package org.ogive.balance;

/**
 * Where the ice comes from and goes, in m³/a over true area. All terms are non-negative, and input
 * + unmet ablation = outflow + trapped.
 *
 * @param ablation all that the mass balance asks for, met or not
 * @param unmetAblation the part of it for which no ice arrives
 * @param trapped what collects in ice bodies that have no outlet
 */
public record MassBudget(
    double accumulation,
    double ablation,
    double inflow,
    double outflow,
    double unmetAblation,
    double trapped) {
  /** The net mass balance plus the inflow; it may be negative. */
  public double input() {
    return accumulation - ablation + inflow;
  }

  /** How far the budget is from closing, as a fraction of the ice that is moved. */
  public double imbalance() {
    double gap = Math.abs(input() + unmetAblation - outflow - trapped);
    return gap == 0 ? 0 : gap / (accumulation + ablation + inflow);
  }
}
