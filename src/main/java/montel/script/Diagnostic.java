package montel.script;

import java.util.List;

/** An error or a warning. Line and column count from 1; start and end are offsets into its text. */
public record Diagnostic(
    boolean isError, int line, int column, int start, int end, String message, List<Mend> mends) {
  /** The message with its position, for a place that cannot underline. */
  public String located() {
    return "Line " + line + ", column " + column + ": " + message;
  }
}
