package org.ogive.task;

/**
 * How long work says where it is, and learns that it should stop. An implementation cancels by
 * throwing an unchecked exception from {@link #report}, which callers let through. It may be called
 * from several threads at once.
 */
@FunctionalInterface
public interface Progress {
  /** Hears nothing and never cancels. */
  Progress NONE = (activity, fraction) -> {};

  /** Says what is being done, and which fraction of the whole, from 0 to 1, is finished. */
  void report(String activity, double fraction);

  /** A handle whose whole range is the stretch between two fractions of this one. */
  default Progress part(double from, double to) {
    return (activity, fraction) ->
        report(activity, from + (to - from) * Math.max(0, Math.min(1, fraction)));
  }
}
