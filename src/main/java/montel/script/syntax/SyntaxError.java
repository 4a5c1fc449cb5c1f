package montel.script.syntax;

import montel.script.CompileError;
import montel.script.Diagnostics;
import montel.script.grammar.CdLexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/** Explains why the parser stopped: as a familiar mistake if it is one, else by what must come. */
public final class SyntaxError {
  public static final String EXAMPLE = "\"iterate z^2 + c until z escapes.\"";

  private final Tokens tokens;
  private final Diagnostics diagnostics;
  private final IntervalSet expected;
  private final ParserRuleContext phrase;
  private final Token found;
  private final Token before;

  SyntaxError(Parser parser, Tokens tokens, Diagnostics diagnostics) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
    expected = parser.getExpectedTokens();
    phrase = parser.getContext();
    found = parser.getCurrentToken();
    before = tokens.code.get(Math.max(0, found.getTokenIndex() - 1));
  }

  CompileError error() {
    CompileError familiar = new SyntaxHints(tokens, diagnostics, found, expected).recognise();
    if (familiar != null) {
      return familiar;
    }
    return new CompileError(found.getType() == Token.EOF ? before : found, explanation());
  }

  private String explanation() {
    if (expected.contains(CdLexer.NUMBER)) {
      return needs("a number, a name or a bracket") + ".";
    }
    if (expected.contains(CdLexer.SET)) {
      return needs("a sentence, such as \"set w to z\",") + ".";
    }
    String advice = advice();
    return advice != null ? advice : strayToken();
  }

  private @Nullable String advice() {
    for (int type : expected.toList()) {
      String advice = missing(type);
      if (advice != null) {
        return advice;
      }
    }
    return null;
  }

  private @Nullable String missing(int type) {
    return switch (type) {
      case CdLexer.TO -> needs("\"to\"") + ". Write, for example, \"set w to z^2\".";
      case CdLexer.THEN -> needs("\"then\"") + ". Write, for example, \"if z escapes then [Out]\".";
      case CdLexer.UNTIL ->
          needs("\"until\"")
              + ". The loop of line "
              + diagnostics.line(phrase.start)
              + " must say when it ends, as in \"until z escapes\".";
      case CdLexer.TIMES ->
          needs("\"times\"") + ". Write, for example, \"repeat 3 times set z to z^2\".";
      case CdLexer.MOD -> needs("\"mod\"") + ". Write, for example, \"reduce x mod 1\".";
      case CdLexer.IN -> needs("\"in\"") + ". Write, for example, \"for z in 1, -1: … end\".";
      case CdLexer.STRING ->
          needs("the probe's name in quotes") + ". Write, for example, probe real \"Size\".";
      case CdLexer.NAME -> needs("the name of a variable") + "." + reserved();
      case CdLexer.COMMA -> needs("a comma") + ". A pair of variables is written (x, y).";
      case CdLexer.CLOSE -> unclosed("bracket", ")");
      case CdLexer.CLOSE_BAR -> unclosed("modulus", "|");
      default -> null;
    };
  }

  private String needs(String what) {
    return "After \""
        + diagnostics.quote(before)
        + "\" there must be "
        + what
        + (what.endsWith(",") ? " but " : ", but ")
        + (found.getType() == Token.EOF
            ? "the script ends"
            : "\"" + diagnostics.quote(found) + "\" comes next");
  }

  private String reserved() {
    boolean isWord = found.getType() >= CdLexer.SET && found.getType() < CdLexer.NAME;
    return isWord ? " That word belongs to the language: choose another name." : "";
  }

  private String unclosed(String what, String closer) {
    return "The "
        + what
        + " opened in \""
        + diagnostics.quote(phrase.start, before)
        + "\" is not closed. Add \""
        + closer
        + "\" where it ends.";
  }

  /** The token stands where a sentence may begin. */
  private String strayToken() {
    String quoted = "\"" + diagnostics.quote(found) + "\"";
    return switch (found.getType()) {
      case CdLexer.ELSE ->
          "This \"else\" has no \"if\". To put several sentences after \"then\", write"
              + " \"then: … end\".";
      case CdLexer.UNTIL ->
          expected.contains(CdLexer.END) && phrase.getParent() != null
              ? "The block of line "
                  + diagnostics.line(phrase.start)
                  + " is still open. Close it with \"end\" before \"until\"."
              : "This \"until\" has no loop. Begin one with \"iterate\" or \"do\".";
      case CdLexer.OPEN -> "A comment in brackets must follow a period. Add one, or use \"//\".";
      default ->
          SyntaxHints.isOperator(found.getType()) && before.getType() == CdLexer.PERIOD
              ? SyntaxHints.TRAILING_POINT
              : "A sentence cannot begin with "
                  + quoted
                  + ". Begin with a word such as \"set\", \"iterate\" or \"if\", as in "
                  + EXAMPLE;
    };
  }
}
