package org.ogive.balance;

import org.ogive.fem.VectorField;

/**
 * The steady flow that carries a mass balance, at the nodes of the mesh.
 *
 * @param flux volume per unit width, m²/a
 * @param velocity depth-averaged, m/a
 * @param residual the relative residual of the linear solve
 */
public record BalanceFlux(
    VectorField flux,
    VectorField velocity,
    Quality[] quality,
    MassBudget budget,
    double residual) {}
