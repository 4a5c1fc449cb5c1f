package montel.formats;

import montel.scene.Reading;

/** Steps through the lines of a text that are not blank. */
final class Lines {
  private final String all;
  private int next;
  private int number;
  private String text = "";

  Lines(String all) {
    this.all = all;
  }

  /** Returns false at the end. */
  boolean advance() {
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
  String text() {
    return text;
  }

  /** An error at the present line. */
  IllegalArgumentException fault(String complaint) {
    return new IllegalArgumentException(
        "Line " + number + ", " + Reading.quote(text) + ", " + complaint);
  }
}
