package montel.script;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Collects the diagnostics of one text, and quotes the text for their messages. */
public final class Diagnostics {
  private static final int MAX_WARNINGS = 50;
  private static final int QUOTED_LENGTH = 40;
  private static final String LINE_ENDS = "\n\r\u0085\u2028\u2029";
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final String text;
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  Diagnostics(String text) {
    this.text = text;
  }

  public void warn(Token token, String message) {
    warn(token, token, message);
  }

  public void warn(ParserRuleContext phrase, String message) {
    warn(phrase.start, phrase.stop, message);
  }

  public void warn(Token first, Token last, String message) {
    if (!isFull()) {
      add(false, first.getStartIndex(), last.getStopIndex() + 1, message);
    }
  }

  /** Adds a mend to the last warning. */
  public void offer(Mend mend) {
    if (!isFull()) {
      diagnostics.get(diagnostics.size() - 1).mends().add(mend);
    }
  }

  public int length() {
    return text.length();
  }

  /** The text with each of these tokens, which are in order, replaced. */
  public String replacing(List<Token> tokens, String replacement) {
    StringBuilder result = new StringBuilder();
    int from = 0;
    for (Token token : tokens) {
      result.append(text, from, token.getStartIndex()).append(replacement);
      from = token.getStopIndex() + 1;
    }
    return result.append(text.substring(from)).toString();
  }

  /** Whether further warnings would be dropped. */
  public boolean isFull() {
    return diagnostics.size() >= MAX_WARNINGS;
  }

  void report(CompileError error) {
    add(true, error.start, error.end, error.reason);
    if (error.replacement != null) {
      offer(new Mend("Write " + error.replacement, error.start, error.end, error.replacement));
    }
  }

  List<Diagnostic> inTextOrder() {
    diagnostics.sort(Comparator.comparingInt(Diagnostic::start));
    return List.copyOf(diagnostics);
  }

  /** The source text of a part of the parse tree, on one line and cut short if it is long. */
  public String quote(ParserRuleContext phrase) {
    return quote(phrase.start, phrase.stop);
  }

  public String quote(Token token) {
    return quote(token, token);
  }

  public String quote(Token first, Token last) {
    int start = first.getStartIndex();
    int end = last.getStopIndex() + 1;
    String shown = text.substring(start, Math.min(end, start + QUOTED_LENGTH));
    return shown.replace('\n', ' ').replace('\r', ' ') + (end > start + QUOTED_LENGTH ? "…" : "");
  }

  public int line(Token token) {
    return locate(false, token.getStartIndex(), token.getStartIndex(), "").line();
  }

  private void add(boolean isError, int start, int end, String message) {
    diagnostics.add(locate(isError, start, Math.max(start, end), message));
  }

  private Diagnostic locate(boolean isError, int start, int end, String message) {
    int line = 1;
    int column = 1;
    for (int i = 0; i < start; i++) {
      char letter = text.charAt(i);
      if (LINE_ENDS.indexOf(letter) >= 0) {
        line += letter == '\n' && i > 0 && text.charAt(i - 1) == '\r' ? 0 : 1;
        column = 1;
      } else if (letter != BYTE_ORDER_MARK) {
        column++;
      }
    }
    return new Diagnostic(isError, line, column, start, end, message, new ArrayList<>());
  }
}
