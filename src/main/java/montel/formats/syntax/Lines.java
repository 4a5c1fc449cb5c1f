package montel.formats.syntax;

import montel.base.InputException;
import montel.scene.ParsedScene;

/** Steps through the lines of a text that are not blank. */
public final class Lines {
  private final String all;
  private int next;
  private int number;
  private String text = "";

  public Lines(String all) {
    this.all = all;
  }

  /** Returns false at the end. */
  public boolean advance() {
    text = "";
    while (text.isEmpty() && next < all.length()) {
      int found = all.indexOf('\n', next);
      int end = found < 0 ? all.length() : found;
      text = end == next ? "" : all.substring(next, end).trim();
      next = end + 1;
      number++;
    }
    return !text.isEmpty();
  }

  /** The present line, trimmed. */
  public String text() {
    return text;
  }

  /** An error at the present line. */
  public InputException error(String complaint) {
    return new InputException("Line " + number + ", " + ParsedScene.quote(text) + ", " + complaint);
  }
}
