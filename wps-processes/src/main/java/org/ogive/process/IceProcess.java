package org.ogive.process;

import org.ogive.task.Progress;

/** A job that users can ask for. Implementations keep no state, so runs may overlap. */
public interface IceProcess {
  Declaration declaration();

  /** Reads the run's arguments, and gives it the outputs and figures. */
  void perform(Run run);

  /**
   * Runs on checked arguments.
   *
   * @throws BadInputException if the data or settings cannot be used
   */
  default Results run(Arguments arguments, Progress progress) {
    Run run = new Run(arguments, progress);
    perform(run);
    return run.finish();
  }
}
