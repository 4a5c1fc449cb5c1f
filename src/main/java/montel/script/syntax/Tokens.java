package montel.script.syntax;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import montel.script.grammar.CdLexer;
import org.antlr.v4.runtime.ANTLRInputStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * A text's tokens, with everything resolved that depends on their neighbours: which brackets are
 * comments, which words are names, which bars open, and where a product has no sign.
 */
public final class Tokens {
  /** Functions that are ordinary names unless a bracket follows. */
  private static final List<String> BRACKETED = List.of("critical", "roots");

  /** The tokens that the parser reads, ending with EOF. */
  public final List<CommonToken> code = new ArrayList<>();

  final List<Token> comments = new ArrayList<>();

  /** The names that the script assigns anywhere. */
  public final Set<String> assigned = new LinkedHashSet<>();

  public final boolean isReal;

  /** The bracket of a comment that runs to the end of the text. */
  @Nullable Token unclosedComment;

  public Tokens(String text) {
    List<CommonToken> words = lex(text);
    isReal = words.get(0).getType() == CdLexer.MODE && word(words.get(0)).contains("real");
    collectAssigned(words);
    List<Integer> brackets = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      CommonToken token = words.get(i);
      if (isName(token, typeAt(words, i + 1))) {
        token.setType(CdLexer.NAME);
      }
      pairBars(token, brackets);
      append(token);
    }
  }

  /** A token's text in lower case, which is how words are compared. */
  public static String word(Token token) {
    return token.getText().toLowerCase(Locale.ROOT);
  }

  /** A name's one spelling. */
  public static String name(Token token) {
    String word = word(token);
    return word.equals("π") ? "pi" : word;
  }

  static boolean endsOperand(int type) {
    return isNumber(type)
        || type == CdLexer.NAME
        || type == CdLexer.CLOSE
        || type == CdLexer.CLOSE_BAR;
  }

  static boolean startsOperand(int type) {
    return switch (type) {
      case CdLexer.NAME, CdLexer.FUNCTION, CdLexer.OPEN, CdLexer.OPEN_BAR -> true;
      default -> type == CdLexer.NUMBER || type == CdLexer.IMAGINARY;
    };
  }

  private static boolean isNumber(int type) {
    return type == CdLexer.NUMBER || type == CdLexer.IMAGINARY || type == CdLexer.SUPERSCRIPT;
  }

  private static boolean opensSentence(int type) {
    return switch (type) {
      case Token.INVALID_TYPE, CdLexer.MODE, CdLexer.PERIOD, CdLexer.COLON, CdLexer.BLOCK -> true;
      case CdLexer.DO, CdLexer.THEN, CdLexer.ELSE, CdLexer.PAR, CdLexer.DYN, CdLexer.TIMES -> true;
      default -> false;
    };
  }

  // ANTLR's CharStreams count code points, but the editor's offsets count UTF-16 units.
  @SuppressWarnings("deprecation")
  private List<CommonToken> lex(String text) {
    CdLexer lexer = new CdLexer(new ANTLRInputStream(text));
    List<CommonToken> words = new ArrayList<>();
    while (typeAt(words, words.size() - 1) != Token.EOF) {
      CommonToken token = (CommonToken) lexer.nextToken();
      if (token.getType() == CdLexer.OPEN && opensSentence(typeAt(words, words.size() - 1))) {
        lexer.pushMode(CdLexer.IN_COMMENT);
        token.setType(CdLexer.COMMENT);
        unclosedComment = token;
      } else if (lexer._mode != CdLexer.IN_COMMENT) {
        unclosedComment = null;
      }
      if (token.getType() == CdLexer.COMMENT) {
        comments.add(token);
      } else {
        words.add(token);
      }
    }
    return words;
  }

  private static int typeAt(List<CommonToken> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : Token.INVALID_TYPE;
  }

  private int lastType() {
    return typeAt(code, code.size() - 1);
  }

  private void collectAssigned(List<CommonToken> words) {
    for (int i = 0; i < words.size(); i++) {
      int type = typeAt(words, i);
      boolean isPair = typeAt(words, i + 1) == CdLexer.OPEN;
      int after = typeAt(words, i + (isPair ? 6 : 2));
      if (type == CdLexer.SET
          || type == CdLexer.ON
          || (type == CdLexer.DEFAULT && after == CdLexer.TO)
          || (type == CdLexer.FOR && after == CdLexer.IN)
          || (type == CdLexer.REDUCE && after == CdLexer.MOD)) {
        collect(words, i + (isPair ? 2 : 1));
        collect(words, isPair ? i + 4 : -1);
      }
    }
  }

  private void collect(List<CommonToken> words, int index) {
    int type = typeAt(words, index);
    if (type >= CdLexer.DEFAULT
        && type <= CdLexer.NAME
        && Character.isLetter(words.get(index).getText().charAt(0))) {
      assigned.add(name(words.get(index)));
    }
  }

  /** Whether a word of the language is an ordinary name here. */
  private boolean isName(Token token, int next) {
    return switch (token.getType()) {
      case CdLexer.DEFAULT,
          CdLexer.REPORT,
          CdLexer.SUCCEED,
          CdLexer.FAIL,
          CdLexer.REDUCE,
          CdLexer.PROBE ->
          assigned.contains(word(token)) && !opensSentence(lastType());
      case CdLexer.FUNCTION ->
          next != CdLexer.OPEN
              && (assigned.contains(word(token)) || BRACKETED.contains(word(token)));
      case CdLexer.MOD, CdLexer.CYCLES -> !endsOperand(lastType());
      case CdLexer.FOR -> !opensSentence(lastType());
      case CdLexer.IN -> typeAt(code, code.size() - 2) != CdLexer.FOR;
      case CdLexer.PAST -> lastType() != CdLexer.ESCAPES;
      case CdLexer.NOT -> assigned.contains(word(token));
      default -> false;
    };
  }

  /** A bar closes if it follows an operand and the innermost open bracket is a bar. */
  private void pairBars(CommonToken token, List<Integer> brackets) {
    int last = brackets.size() - 1;
    if (token.getType() == CdLexer.BAR) {
      boolean closes = last >= 0 && brackets.get(last) == CdLexer.OPEN_BAR;
      token.setType(closes && endsOperand(lastType()) ? CdLexer.CLOSE_BAR : CdLexer.OPEN_BAR);
    }
    int type = token.getType();
    if (type == CdLexer.OPEN || type == CdLexer.OPEN_BAR) {
      brackets.add(type);
    } else if (last >= 0 && (type == CdLexer.CLOSE || type == CdLexer.CLOSE_BAR)) {
      brackets.remove(last);
    }
  }

  private void append(CommonToken token) {
    if (isImaginarySuffix(token)) {
      CommonToken number = code.get(code.size() - 1);
      number.setType(CdLexer.IMAGINARY);
      number.setStopIndex(token.getStopIndex());
      return;
    }
    if (multiplies(lastType(), token.getType())) {
      CommonToken sign = new CommonToken(token);
      sign.setType(CdLexer.JUXTAPOSED);
      code.add(sign);
    }
    code.add(token);
  }

  private boolean isImaginarySuffix(Token token) {
    return !isReal
        && lastType() == CdLexer.NUMBER
        && code.get(code.size() - 1).getStopIndex() + 1 == token.getStartIndex()
        && word(token).equals("i");
  }

  private static boolean multiplies(int before, int after) {
    return isNumber(before)
        ? startsOperand(after) && !isNumber(after)
        : before == CdLexer.CLOSE && after == CdLexer.OPEN;
  }
}
