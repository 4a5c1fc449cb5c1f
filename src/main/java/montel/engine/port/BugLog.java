package montel.engine.port;

import montel.base.InputException;

/** Where Montel's own faults are recorded for a developer: in a browser, the console. */
public interface BugLog {
  void record(String description);

  /** Records a bug, and returns what to tell the user. */
  default String report(String description) {
    record(description);
    return "This is a bug in Montel, and no fault of your input: " + description;
  }

  /** What to tell the user: an InputException's advice, or that any other exception is a bug. */
  default String explain(RuntimeException exception) {
    return exception instanceof InputException
        ? String.valueOf(exception.getMessage())
        : report(exception.toString());
  }
}
