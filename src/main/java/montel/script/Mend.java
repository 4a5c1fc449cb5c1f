package montel.script;

import org.antlr.v4.runtime.Token;

/** An edit that a diagnostic offers: the text from start up to end becomes the replacement. */
public record Mend(String label, int start, int end, String replacement) {
  public static Mend replacing(Token first, Token last, String replacement) {
    return new Mend(
        "Write " + replacement, first.getStartIndex(), last.getStopIndex() + 1, replacement);
  }

  /** The script that it was offered for, with the edit made. */
  public String applyTo(String script) {
    return script.substring(0, start) + replacement + script.substring(end);
  }
}
