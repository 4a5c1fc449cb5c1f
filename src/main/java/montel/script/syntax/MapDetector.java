package montel.script.syntax;

import java.util.List;
import montel.script.grammar.CdLexer;
import org.antlr.v4.runtime.Token;

/** Tells a typed map from a script. No text that compiles as a script counts as a map. */
public final class MapDetector {
  /** Words of other languages, for which a script's error message has the better advice. */
  private static final List<String> FOREIGN = List.of("load", "using", "while");

  private MapDetector() {}

  /**
   * Each sentence of a script begins with one of its words, a colon or a flag, and "iterate" needs
   * "until". A map has none of those, though it may have a colon or square brackets further in.
   */
  public static boolean isMap(Tokens tokens) {
    boolean isEmpty = true;
    for (Token token : tokens.code) {
      int type = token.getType();
      if (isOfScripts(type)
          || (isEmpty && (token.getText().startsWith("[") || type == CdLexer.COLON))
          || FOREIGN.contains(Tokens.word(token))) {
        return false;
      }
      isEmpty &= type == CdLexer.PERIOD || type == CdLexer.END || type == Token.EOF;
    }
    return !isEmpty || hasBracketComment(tokens);
  }

  private static boolean isOfScripts(int type) {
    return switch (type) {
      case CdLexer.SET, CdLexer.BLOCK, CdLexer.IF, CdLexer.DO, CdLexer.UNTIL, CdLexer.REPEAT ->
          true;
      case CdLexer.PAR, CdLexer.DYN, CdLexer.DEFAULT, CdLexer.REPORT, CdLexer.SUCCEED -> true;
      case CdLexer.FAIL, CdLexer.REDUCE, CdLexer.PROBE, CdLexer.FOR, CdLexer.MODE -> true;
      case CdLexer.ESCAPES, CdLexer.VANISHES, CdLexer.STOPS, CdLexer.CYCLES -> true;
      default -> false;
    };
  }

  /** A map that begins with a bracket looks like a comment. */
  private static boolean hasBracketComment(Tokens tokens) {
    for (Token comment : tokens.comments) {
      if (comment.getText().startsWith("(")) {
        return true;
      }
    }
    return false;
  }
}
