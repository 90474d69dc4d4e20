package org.ogive.process;

import org.ogive.task.Progress;

/** Lets runs that share one heap take turns. */
@FunctionalInterface
public interface MemoryBudget {
  /** For a run that has the heap to itself. */
  MemoryBudget UNSHARED = (bytes, progress) -> {};

  /** Replaces this run's earlier claim, and waits, reporting progress, until there is room. */
  void claim(long bytes, Progress progress);
}
