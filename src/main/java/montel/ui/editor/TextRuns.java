package montel.ui.editor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import montel.script.Diagnostic;
import montel.script.syntax.Highlighter;

/** Cuts a script into runs of text that each have one style. */
final class TextRuns {
  /** Some text, and its CSS classes. */
  record TextRun(String text, String classes) {}

  private TextRuns() {}

  /**
   * The runs make up the text plus one trailing space, which gives a last empty line its height,
   * and an error at the very end something to underline.
   *
   * @param highlighted how many characters are given their token's colour
   */
  static List<TextRun> of(String script, int highlighted, List<Diagnostic> diagnostics) {
    String text = script + " ";
    String[] tokens = new String[text.length()];
    String[] marks = new String[text.length()];
    Arrays.fill(tokens, "");
    Arrays.fill(marks, "");
    for (Highlighter.Span span :
        Highlighter.spans(script.substring(0, Math.min(script.length(), highlighted)))) {
      fill(
          tokens,
          span.start(),
          span.end(),
          "token-" + span.category().name().toLowerCase(Locale.ROOT));
    }
    diagnostics.stream()
        .filter(each -> !each.isError())
        .forEach(each -> mark(marks, each, " mark-warning"));
    diagnostics.stream()
        .filter(Diagnostic::isError)
        .forEach(each -> mark(marks, each, " mark-error"));

    List<TextRun> runs = new ArrayList<>();
    for (int start = 0, end = 1; end <= text.length(); end++) {
      if (end == text.length()
          || !tokens[end].equals(tokens[start])
          || !marks[end].equals(marks[start])) {
        runs.add(new TextRun(text.substring(start, end), (tokens[start] + marks[start]).trim()));
        start = end;
      }
    }
    return runs;
  }

  private static void mark(String[] marks, Diagnostic diagnostic, String cssClass) {
    int start = Math.min(diagnostic.start(), marks.length - 1);
    fill(marks, start, Math.max(diagnostic.end(), start + 1), cssClass);
  }

  private static void fill(String[] cssClasses, int start, int end, String cssClass) {
    for (int i = Math.max(0, start); i < Math.min(end, cssClasses.length); i++) {
      cssClasses[i] = cssClass;
    }
  }
}
