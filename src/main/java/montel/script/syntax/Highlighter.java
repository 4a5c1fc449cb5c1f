package montel.script.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import montel.maps.notation.MapLexer;
import montel.maps.notation.MapParser;
import montel.script.ScriptLimits;
import montel.script.grammar.CdLexer;
import montel.script.lowering.Scope;
import org.antlr.v4.runtime.Token;

/** Tells an editor what each piece of a text is, by the compiler's own lexer. */
public final class Highlighter {
  /** What a piece of text is. */
  public enum Category {
    KEYWORD,
    FUNCTION,
    CONSTANT,
    NAME,
    NUMBER,
    OPERATOR,
    FLAG,
    STRING,
    COMMENT,
    INVALID
  }

  /** The characters from start up to end, as offsets into the text. */
  public record Span(int start, int end, Category category) {}

  private Highlighter() {}

  /**
   * Spans in text order, which never overlap. Spaces have none, nor has text past the limit on a
   * script's length. The text need not be a valid script.
   */
  public static List<Span> spans(String text) {
    Tokens tokens = new Tokens(text.substring(0, Math.min(text.length(), ScriptLimits.CHARACTERS)));
    if (text.length() <= MapParser.MAX_CHARACTERS && MapDetector.isMap(tokens)) {
      return ofMap(text);
    }
    List<Token> all = new ArrayList<>(tokens.code);
    all.addAll(tokens.comments);
    all.sort(Comparator.comparingInt(Token::getStartIndex));
    List<Span> spans = new ArrayList<>();
    for (Token token : all) {
      if (token.getType() != Token.EOF && token.getType() != CdLexer.JUXTAPOSED) {
        spans.add(
            new Span(token.getStartIndex(), token.getStopIndex() + 1, category(token, tokens)));
      }
    }
    return spans;
  }

  private static List<Span> ofMap(String text) {
    List<Span> spans = new ArrayList<>();
    for (MapLexer.Symbol symbol : MapLexer.symbols(text)) {
      Category category =
          switch (symbol.kind()) {
            case NUMBER -> Category.NUMBER;
            case LETTER -> "ieπ".contains(symbol.text()) ? Category.CONSTANT : Category.NAME;
            case FUNCTION -> Category.FUNCTION;
            case WORD -> Category.KEYWORD;
            case COMMENT -> Category.COMMENT;
            case INVALID -> Category.INVALID;
            case SIGN, END -> Category.OPERATOR;
          };
      if (symbol.start() < symbol.end()) {
        spans.add(new Span(symbol.start(), symbol.end(), category));
      }
    }
    return spans;
  }

  private static Category category(Token token, Tokens tokens) {
    return switch (token.getType()) {
      case CdLexer.NAME ->
          Scope.isConstant(Tokens.name(token), tokens) ? Category.CONSTANT : Category.NAME;
      case CdLexer.FUNCTION -> Category.FUNCTION;
      case CdLexer.NUMBER, CdLexer.IMAGINARY, CdLexer.SUPERSCRIPT -> Category.NUMBER;
      case CdLexer.FLAG -> Category.FLAG;
      case CdLexer.STRING -> Category.STRING;
      case CdLexer.COMMENT -> Category.COMMENT;
      case CdLexer.INVALID -> Category.INVALID;
      case CdLexer.MODE -> Category.KEYWORD;
      default ->
          Character.isLetter(token.getText().charAt(0)) ? Category.KEYWORD : Category.OPERATOR;
    };
  }
}
