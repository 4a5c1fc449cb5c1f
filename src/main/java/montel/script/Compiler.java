package montel.script;

import java.util.List;

/** Text to checked IR. */
public final class Compiler {
  private Compiler() {}

  /** Never throws, whatever the text. */
  public static Compilation compile(String text) {
    return new Compilation(
        null, List.of(new Diagnostic(true, 1, 1, 0, text.length(), "No compiler.")));
  }
}
