package org.ogive.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Picks the data to hide from a method, so that it can be scored on them. The same inputs give the
 * same choice.
 */
public final class Holdouts {
  /** The share of the data that one fold hides. */
  private static final double SHARE = 0.15;

  private static final int MOST_MISSES = 300;

  private Holdouts() {}

  /**
   * For each fold, the known cells within some discs that do not touch each other. No disc is
   * centred on a cell that an earlier fold hid.
   */
  public static List<BitSet> discs(int columns, int[] known, double radius, int folds) {
    BitSet isKnown = new BitSet();
    Arrays.stream(known).forEach(isKnown::set);
    Random random = new Random(1);
    BitSet used = new BitSet();
    List<BitSet> all = new ArrayList<>();
    for (int fold = 0; fold < folds; fold++) {
      BitSet hidden = new BitSet();
      BitSet near = new BitSet();
      int count = 0;
      for (int misses = 0; count < SHARE * known.length && misses < MOST_MISSES; misses++) {
        int centre = known[random.nextInt(known.length)];
        if (!used.get(centre) && !near.get(centre)) {
          for (int cell : disc(columns, centre, radius).filter(isKnown::get).toArray()) {
            hidden.set(cell);
            count++;
          }
          disc(columns, centre, 2 * radius + 2).forEach(near::set);
          misses = 0;
        }
      }
      used.or(hidden);
      if (count > 0 && 2 * count <= known.length) {
        all.add(hidden);
      }
    }
    return all;
  }

  private static IntStream disc(int columns, int centre, double radius) {
    int reach = (int) radius;
    return IntStream.rangeClosed(-reach, reach)
        .flatMap(
            down ->
                IntStream.rangeClosed(-reach, reach)
                    .filter(
                        across ->
                            Math.hypot(across, down) <= radius
                                && centre % columns + across >= 0
                                && centre % columns + across < columns)
                    .map(across -> centre + down * columns + across))
        .filter(cell -> cell >= 0);
  }
}
