package montel.script;

import java.util.List;
import montel.base.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What the compiler made of a text: a script unless there is an error, and diagnostics in text
 * order.
 */
public record Compilation(@Nullable Script script, List<Diagnostic> diagnostics) {
  /** The script; throws, with the first error's position and message, if there is none. */
  public Script orThrow() {
    if (script == null) {
      throw new InputException(
          diagnostics.stream().filter(Diagnostic::isError).findFirst().orElseThrow().located());
    }
    return script;
  }
}
