package montel.maps.notation;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.maps.notation.MapLexer.Symbol;
import montel.maps.notation.MapLexer.SymbolKind;
import org.jspecify.annotations.Nullable;

/** Reads a formula by recursive descent. Each letter becomes a complex variable of that name. */
final class FormulaParser {
  /** Bounds the recursion, and with it the brackets of the script that is written. */
  private static final int MAX_DEPTH = 24;

  /** Bounds a number's digits and its power of ten. */
  private static final int MAX_DIGITS = 1000;

  /** So many letters in a row are more likely a word than a product. */
  private static final int MAX_RUN = 4;

  /** The letters in the order of the text, each with its first occurrence. */
  final Map<String, Symbol> letters = new LinkedHashMap<>();

  /** The letter whose subscript n is an iteration's number, as in zₙ. */
  String variable = "z";

  int at;

  private final String text;
  private final List<Symbol> symbols;
  private int depth;
  private boolean isInBars;

  FormulaParser(String text, List<Symbol> symbols) {
    this.text = text;
    this.symbols = symbols;
  }

  Symbol peek(int ahead) {
    return symbols.get(Math.max(0, Math.min(at + ahead, symbols.size() - 1)));
  }

  boolean is(String spelling) {
    return peek(0).kind() != SymbolKind.LETTER && peek(0).text().equals(spelling);
  }

  boolean take(String spelling) {
    boolean isThere = is(spelling);
    at += isThere ? 1 : 0;
    return isThere;
  }

  static NotationException error(Symbol symbol, String message) {
    return new NotationException(symbol.start(), symbol.end(), message);
  }

  /** An error at the next symbol, which is not what is needed. */
  NotationException unexpected(String needed) {
    Symbol found = peek(0);
    String shown = '"' + text.substring(found.start(), found.end()) + '"';
    if (found.kind() == SymbolKind.INVALID) {
      return error(found, shown + " has no meaning in a map.");
    }
    return found.kind() == SymbolKind.END
        ? error(peek(-1), "The map ends where there must be " + needed + ".")
        : error(found, "Here there must be " + needed + ", but " + shown + " comes next.");
  }

  Expr sum() {
    Expr sum = product();
    while (is("+") || is("-")) {
      sum = Expr.of(symbols.get(at++).text().equals("+") ? Op.ADD : Op.SUB, sum, product());
    }
    return sum;
  }

  private Expr product() {
    Expr product = signed();
    while (true) {
      if (take("/")) {
        product = product.over(signed());
        if (startsFactor()) {
          throw error(
              peek(0),
              "This quotient can be read in two ways. Add brackets, as in 1/(2z) or (1/2)z.");
        }
      } else if (take("*") || startsFactor()) {
        product = product.times(signed());
      } else {
        return product;
      }
    }
  }

  private boolean startsFactor() {
    SymbolKind kind = peek(0).kind();
    if (kind == SymbolKind.NUMBER
        && (peek(-1).kind() == SymbolKind.NUMBER || peek(-1).kind() == SymbolKind.LETTER)) {
      throw error(peek(0), "A sign is missing before this number, as in z^2, z*2 or z + 2.");
    }
    return kind == SymbolKind.NUMBER
        || kind == SymbolKind.LETTER
        || kind == SymbolKind.FUNCTION
        || is("frac")
        || closer() != null
        || (is("|") && !isInBars);
  }

  private @Nullable String closer() {
    return is("(") ? ")" : is("[") ? "]" : is("{") ? "}" : null;
  }

  /** Reads any signs, and returns whether they negate. */
  private boolean signs() {
    boolean negates = false;
    while (is("+") || is("-")) {
      negates ^= symbols.get(at++).text().equals("-");
    }
    return negates;
  }

  private Expr signed() {
    return signs() ? power().apply(Op.NEG) : power();
  }

  private Expr power() {
    Expr base = atom();
    if (!take("^")) {
      return base;
    }
    if (take("*")) {
      return base.apply(Op.CONJ);
    }
    Expr exponent = exponent();
    boolean runsOn = peek(0).kind() == SymbolKind.LETTER && peek(0).start() == peek(-1).end();
    if (base.equals(Formulas.E) && runsOn && peek(-1).kind() != SymbolKind.SIGN) {
      throw error(peek(0), "The exponent can be read in two ways. Add brackets, as in e^(2z).");
    }
    if (is("^")) {
      throw error(
          peek(0), "A power of a power can be read in two ways. Add brackets: (z^2)^3 or z^(2^3).");
    }
    return Expr.of(Op.POW, base, exponent);
  }

  private Expr exponent() {
    return signs() ? atom().apply(Op.NEG) : atom();
  }

  private Expr atom() {
    if (++depth > MAX_DEPTH) {
      throw error(peek(0), "The map is nested too deeply: the limit is " + MAX_DEPTH + " levels.");
    }
    Expr atom =
        switch (peek(0).kind()) {
          case NUMBER -> number(symbols.get(at++));
          case LETTER -> letter();
          case FUNCTION -> application(symbols.get(at++).text());
          default -> take("frac") ? fraction() : group();
        };
    depth--;
    return take("¯") ? atom.apply(Op.CONJ) : atom;
  }

  private static Expr number(Symbol symbol) {
    String digits = symbol.text().toLowerCase(Locale.ROOT);
    int e = digits.indexOf('e');
    BigDecimal value = e < 0 || digits.length() - e < 7 ? new BigDecimal(digits) : null;
    if (value == null || value.precision() > MAX_DIGITS || Math.abs(value.scale()) > MAX_DIGITS) {
      throw error(symbol, "This number is past a map's limit of " + MAX_DIGITS + " digits.");
    }
    return Expr.number(value);
  }

  private Expr fraction() {
    String digits = peek(0).text();
    if (peek(0).kind() == SymbolKind.NUMBER && digits.length() == 2 && digits.charAt(0) != '.') {
      at++;
      return Expr.number(digits.charAt(0) - '0').over(Expr.number(digits.charAt(1) - '0'));
    }
    return atom().over(atom());
  }

  private Expr group() {
    Symbol opener = peek(0);
    String closer = is("|") ? "|" : closer();
    if (closer == null) {
      throw unexpected("a number, a letter or a bracket");
    }
    boolean wasInBars = isInBars;
    isInBars = closer.equals("|");
    at++;
    Expr inner = sum();
    if (peek(0).kind() == SymbolKind.END) {
      throw error(opener, "This bracket is not closed. Add \"" + closer + "\" where it ends.");
    }
    if (!take(closer)) {
      throw unexpected('"' + closer + '"');
    }
    isInBars = wasInBars;
    return closer.equals("|") ? inner.apply(Op.ABS) : inner;
  }

  /**
   * Without brackets a function takes the product after it, up to a bracket or another function.
   */
  private Expr application(String function) {
    if (function.equals("sqrt") && is("[")) {
      Expr index = group();
      return Expr.of(Op.POW, atom(), Expr.ONE.over(index));
    }
    Symbol caret = peek(0);
    Expr exponent = take("^") ? exponent() : null;
    if (exponent != null && exponent.op() == Op.NEG) {
      throw error(caret, "This can be read in two ways. Write arcsin z or 1/sin z, and likewise.");
    }
    boolean isAccent = function.equals("bar") || function.equals("overline");
    Expr argument;
    if (closer() != null || isAccent) {
      argument = atom();
    } else {
      argument = signed();
      while (peek(0).kind() == SymbolKind.LETTER && startsFactor()) {
        argument = argument.times(power());
      }
    }
    Expr value = Formulas.apply(function, argument);
    return exponent == null ? value : Expr.of(Op.POW, value, exponent);
  }

  private Expr letter() {
    refuseWord();
    Symbol symbol = peek(0);
    String name = name();
    if (name.equals("i") || name.equals("e") || name.equals("π")) {
      return name.equals("i") ? Expr.I : name.equals("e") ? Formulas.E : Expr.PI;
    }
    Symbol first = letters.putIfAbsent(name, symbol);
    if (first != null && !first.text().equals(symbol.text()) && !name.equals(variable)) {
      throw error(symbol, "Capitals and small letters are the same here. Choose another letter.");
    }
    return Variable.local(name, Type.COMPLEX).read();
  }

  private void refuseWord() {
    int length = 0;
    boolean hasVariable = false;
    while (peek(length).kind() == SymbolKind.LETTER
        && peek(length).text().charAt(0) < 128
        && (length == 0 || peek(length).start() == peek(length - 1).end())) {
      hasVariable |= peek(length++).text().equalsIgnoreCase(variable);
    }
    boolean isCall = peek(length).text().equals("(") && !hasVariable;
    if (length > MAX_RUN || (length > 2 && isCall)) {
      int end = peek(length - 1).end();
      throw new NotationException(
          peek(0).start(),
          end,
          ('"' + text.substring(peek(0).start(), end) + "\" is not a function or a word of a map.")
              + " To multiply so many letters, put spaces between them.");
    }
  }

  /** Reads a letter with its subscript, as in a_1. The variable's subscript n is dropped. */
  String name() {
    Symbol symbol = symbols.get(at++);
    String letter = symbol.text().toLowerCase(Locale.ROOT);
    if (!take("_")) {
      return letter;
    }
    boolean isBraced = take("{");
    Symbol index = peek(0);
    boolean isPlain = index.kind() == SymbolKind.LETTER || index.text().indexOf('.') < 0;
    at++;
    if (index.kind().ordinal() > SymbolKind.LETTER.ordinal()
        || !isPlain
        || (isBraced && !take("}"))) {
      throw error(
          symbol,
          "A subscript is one letter or a whole number. A map cannot use earlier iterates: for"
              + " those, write a script with a \"do\" loop.");
    }
    boolean isIterate = letter.equals(variable) && index.kind() == SymbolKind.LETTER;
    return isIterate ? letter : letter + "_" + index.text().toLowerCase(Locale.ROOT);
  }
}
