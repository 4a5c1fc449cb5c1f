package montel.maps.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Cuts a map into symbols, and gives each one spelling whether it came as text, Unicode or TeX. */
public final class MapLexer {
  /** What a symbol is. A run of letters is cut into known words and single letters. */
  public enum SymbolKind {
    NUMBER,
    LETTER,
    FUNCTION,
    WORD,
    SIGN,
    COMMENT,
    INVALID,
    END
  }

  /** A symbol, which stands in the map's text from start up to end. */
  public record Symbol(SymbolKind kind, String text, int start, int end) {}

  private static final String FUNCTIONS =
      " exp log ln sqrt sin cos tan cot sec csc sinh cosh tanh coth sech arcsin arccos arctan asin"
          + " acos atan re im arg abs bar conj overline ";
  private static final String WORDS = " iterate newton from follow where with frac ";

  /** In the order of their code points from α; "-" stands for those that are not spelt out. */
  private static final String GREEK =
      " alpha beta gamma delta epsilon zeta eta theta - kappa lambda mu nu xi - pi rho - sigma tau"
          + " - phi chi psi omega ";

  /** TeX that only lays a formula out. */
  private static final String LAYOUT =
      " left right big bigl bigr bigg biggl biggr quad qquad displaystyle mathrm mathit mathbf rm"
          + " operatorname text textrm nonumber ";

  /** Each variant is followed by the sign that it stands for. */
  private static final String VARIANTS = "−-–-×*·*⋅*∗*÷/∕/∣|→=↦=⟼=←=≔=′'’';,";

  private static final String SIGNS = "+-*/^_=()[]{}|,:'.";
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ";
  private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋ₙ";
  private static final int LONGEST_WORD = 8;

  private final String text;
  private final List<Symbol> symbols = new ArrayList<>();
  private int at;

  private MapLexer(String text) {
    this.text = text;
  }

  /** Never fails. The last symbol is an END. */
  public static List<Symbol> symbols(String text) {
    MapLexer lexer = new MapLexer(text);
    while (lexer.at < text.length()) {
      lexer.next();
    }
    lexer.add(SymbolKind.END, "", 0);
    return lexer.symbols;
  }

  private void add(SymbolKind kind, String spelling, int length) {
    symbols.add(new Symbol(kind, spelling, at, at + length));
    at += length;
  }

  private char peek(int index) {
    return index < text.length() ? text.charAt(index) : '\n';
  }

  private void next() {
    char first = peek(at);
    if (text.startsWith("//", at)) {
      int end = at;
      while (peek(end) != '\n' && peek(end) != '\r') {
        end++;
      }
      add(SymbolKind.COMMENT, "", end - at);
    } else if (isBlank(first)) {
      at++;
    } else if (first == '\\') {
      command();
    } else if (isDigit(at) || (first == '.' && isDigit(at + 1))) {
      number();
    } else if (RAISED.indexOf(first) >= 0) {
      script("^", RAISED);
    } else if (LOWERED.indexOf(first) >= 0) {
      script("_", LOWERED);
    } else if (Character.isLetter(first)) {
      word();
    } else {
      sign(first);
    }
  }

  private static boolean isBlank(char letter) {
    return Character.isWhitespace(letter)
        || Character.isSpaceChar(letter)
        || "$&~\u200B\u2060\u2061\u2062\uFEFF".indexOf(letter) >= 0;
  }

  private boolean isDigit(int index) {
    return peek(index) >= '0' && peek(index) <= '9';
  }

  private int afterDigits(int index) {
    int end = index;
    while (isDigit(end)) {
      end++;
    }
    return end;
  }

  private void number() {
    int end = afterDigits(at);
    end = peek(end) == '.' && isDigit(end + 1) ? afterDigits(end + 1) : end;
    if (peek(end) == 'e' || peek(end) == 'E') {
      int digits = peek(end + 1) == '-' || peek(end + 1) == '+' ? end + 2 : end + 1;
      end = isDigit(digits) ? afterDigits(digits) : end;
    }
    add(SymbolKind.NUMBER, text.substring(at, end), end - at);
  }

  /** A run of raised or lowered characters becomes ^{…} or _{…}. */
  private void script(String sign, String alphabet) {
    add(SymbolKind.SIGN, sign, 0);
    add(SymbolKind.SIGN, "{", 0);
    while (alphabet.indexOf(peek(at)) >= 0) {
      int index = alphabet.indexOf(peek(at));
      StringBuilder plain = new StringBuilder().append("0123456789+-n".charAt(index));
      while (index < 10 && alphabet.lastIndexOf(peek(at + plain.length()), 9) >= 0) {
        plain.append(alphabet.indexOf(peek(at + plain.length())));
      }
      add(
          index < 10 ? SymbolKind.NUMBER : index < 12 ? SymbolKind.SIGN : SymbolKind.LETTER,
          plain.toString(),
          plain.length());
    }
    add(SymbolKind.SIGN, "}", 0);
  }

  private void word() {
    for (int length = Math.min(LONGEST_WORD, text.length() - at); length > 1; length--) {
      String word = text.substring(at, at + length).toLowerCase(Locale.ROOT);
      // These are likelier to be r·e^z and x·i.
      boolean isProduct = (word.equals("re") && peek(at + 2) == '^') || word.equals("xi");
      if (!isProduct && addWord(word, length)) {
        return;
      }
    }
    int part = "ℜℑ".indexOf(peek(at));
    if (part >= 0) {
      add(SymbolKind.FUNCTION, part == 0 ? "re" : "im", 1);
    } else {
      add(SymbolKind.LETTER, text.substring(at, at + 1).replace('µ', 'μ'), 1);
    }
  }

  private boolean addWord(String word, int length) {
    if (has(FUNCTIONS, word) || has(WORDS, word)) {
      add(has(WORDS, word) ? SymbolKind.WORD : SymbolKind.FUNCTION, word, length);
    } else if (has(GREEK, word)) {
      char letter = 'α';
      for (int i = GREEK.indexOf(" " + word + " "); i > 0; i--) {
        letter += (char) (GREEK.charAt(i) == ' ' ? 1 : 0);
      }
      add(SymbolKind.LETTER, String.valueOf(letter), length);
    } else {
      return false;
    }
    return true;
  }

  private static boolean has(String words, String word) {
    return word.indexOf(' ') < 0 && word.indexOf('-') < 0 && words.contains(" " + word + " ");
  }

  private void command() {
    int end = at + 1;
    while (peek(end) < 128 && Character.isLetter(peek(end))) {
      end++;
    }
    String name = text.substring(at + 1, end).toLowerCase(Locale.ROOT);
    int length = end - at;
    switch (name) {
      case "" -> at += "{}|".indexOf(peek(end)) >= 0 ? 1 : Math.min(2, text.length() - at);
      case "cdot", "times" -> add(SymbolKind.SIGN, "*", length);
      case "mapsto", "longmapsto", "to", "rightarrow", "coloneqq" ->
          add(SymbolKind.SIGN, "=", length);
      case "colon" -> add(SymbolKind.SIGN, ":", length);
      case "vert", "lvert", "rvert" -> add(SymbolKind.SIGN, "|", length);
      case "dfrac", "tfrac" -> add(SymbolKind.WORD, "frac", length);
      case "begin", "end", "label", "tag" -> at = Math.max(end, text.indexOf('}', end) + 1);
      default -> {
        if (has(LAYOUT, name)) {
          unwrap(end);
        } else if (!addWord(name.startsWith("var") ? name.substring(3) : name, length)) {
          add(SymbolKind.INVALID, text.substring(at, end), length);
        }
      }
    }
  }

  /** Skips a layout command, with the braces of a single word after it, as in \mathrm{Re}. */
  private void unwrap(int end) {
    at = end;
    int close = text.indexOf('}', end);
    if (peek(end) == '{' && close > end) {
      String word = text.substring(end + 1, close).trim().toLowerCase(Locale.ROOT);
      addWord(word, close + 1 - end);
    }
  }

  private void sign(char first) {
    int variant = VARIANTS.indexOf(first);
    int code = text.codePointAt(at);
    if (text.startsWith("|->", at)) {
      add(SymbolKind.SIGN, "=", 3);
    } else if (text.startsWith("->", at)
        || text.startsWith("=>", at)
        || text.startsWith(":=", at)) {
      add(SymbolKind.SIGN, "=", 2);
    } else if (text.startsWith("**", at)) {
      add(SymbolKind.SIGN, "^", 2);
    } else if (SIGNS.indexOf(first) >= 0 || variant >= 0) {
      add(SymbolKind.SIGN, String.valueOf(variant < 0 ? first : VARIANTS.charAt(variant | 1)), 1);
    } else if (first == '√') {
      add(SymbolKind.FUNCTION, "sqrt", 1);
    } else if (first == '\u0304' || first == '\u0305') {
      add(SymbolKind.SIGN, "¯", 1);
    } else if (code >= 0x1D44E && code <= 0x1D467) {
      // Text copied from a PDF has mathematical italics for its letters.
      add(SymbolKind.LETTER, String.valueOf((char) ('a' + code - 0x1D44E)), 2);
    } else if (code >= 0x1D6FC && code <= 0x1D714) {
      add(SymbolKind.LETTER, String.valueOf((char) ('α' + code - 0x1D6FC)), 2);
    } else {
      int length = Character.charCount(code);
      add(SymbolKind.INVALID, text.substring(at, at + length), length);
    }
  }
}
