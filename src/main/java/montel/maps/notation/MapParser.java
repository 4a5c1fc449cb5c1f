package montel.maps.notation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.analysis.Holomorphy;
import montel.ir.pass.Derivative;
import montel.maps.notation.MapLexer.Symbol;
import montel.maps.notation.MapLexer.SymbolKind;
import org.jspecify.annotations.Nullable;

/**
 * Reads a map, and decides what its letters are.
 *
 * <pre>
 * map    = ["iterate" | "newton"] [left side "="] formula {[","] clause} ["."]
 * clause = ["where" | "with"] letter "=" formula | "from" formula | "follow" number
 * </pre>
 */
public final class MapParser {
  public static final int MAX_CHARACTERS = 5000;
  public static final int MAX_SYMBOLS = 500;

  private final FormulaParser parser;
  private final Map<Variable, Expr> values = new HashMap<>();
  private @Nullable Expr from;
  private int follow;
  private int end;

  private MapParser(String text) {
    List<Symbol> symbols = new ArrayList<>();
    for (Symbol symbol : MapLexer.symbols(text)) {
      if (symbol.kind() != SymbolKind.COMMENT) {
        symbols.add(symbol);
      }
    }
    if (symbols.size() > MAX_SYMBOLS + 1) {
      throw FormulaParser.error(
          symbols.get(MAX_SYMBOLS),
          "The map is too long: the limit is " + MAX_SYMBOLS + " symbols.");
    }
    parser = new FormulaParser(text, symbols);
  }

  /** Throws NotationException for a mistake. */
  public static ParsedMap parse(String text) {
    if (text.length() > MAX_CHARACTERS) {
      throw new NotationException(
          MAX_CHARACTERS,
          MAX_CHARACTERS + 1,
          "The map is too long: the limit is " + MAX_CHARACTERS + " characters.");
    }
    return new MapParser(text).map();
  }

  private ParsedMap map() {
    parser.take("iterate");
    boolean isNewton = parser.take("newton");
    leftSide();
    Symbol first = parser.peek(0);
    Expr typed = parser.sum();
    end = parser.peek(-1).end();
    clauses();
    for (int i = 0; i < values.size(); i++) {
      typed = typed.substitute(values);
      from = from == null ? null : from.substitute(values);
    }
    Set<Variable> read = typed.reads();
    if (parser.variable.equals("z") && read.containsAll(Set.of(variable("x"), variable("y")))) {
      Expr z = Formulas.Z.read();
      typed =
          typed.substitute(Map.of(variable("x"), z.apply(Op.RE), variable("y"), z.apply(Op.IM)));
      parser.letters.putIfAbsent("z", first);
    }
    List<String> free = new ArrayList<>();
    for (String letter : parser.letters.keySet()) {
      if (typed.reads().contains(variable(letter))) {
        free.add(letter);
      }
    }
    String variable = take(free, List.of(parser.variable, "z", "x", "w"));
    if (variable.isEmpty()) {
      throw new NotationException(
          first.start(), end, "A map is a formula in z, such as z^2 + c, but this one has no z.");
    }
    return named(typed, isNewton, variable, free);
  }

  /** Renames the variable and the parameter. */
  private ParsedMap named(Expr typed, boolean isNewton, String variable, List<String> free) {
    Set<Variable> exponents = new HashSet<>();
    for (Expr node : Node.postOrder(List.of(typed))) {
      if (node.op() == Op.POW && node.arg(0).reads().contains(variable(variable))) {
        exponents.addAll(node.arg(1).reads());
      }
    }
    List<String> preferred = new ArrayList<>(List.of("c", "λ"));
    for (String letter : free) {
      if (!exponents.contains(variable(letter))) {
        preferred.add(letter);
      }
    }
    preferred.addAll(free);
    String parameter = take(free, preferred);
    Map<Variable, Expr> names = new HashMap<>();
    Map<Variable, Double> fields = new LinkedHashMap<>();
    names.put(variable(variable), Formulas.Z.read());
    names.put(variable(parameter), Formulas.C.read());
    for (String letter : free) {
      Variable field = variable(letter.equals("z") ? "z_" : letter);
      names.put(variable(letter), field.read());
      // Different values, since equal ones make many families degenerate.
      fields.put(field, exponents.contains(variable(letter)) ? 3 : (2 + fields.size()) / 4.0);
    }
    Expr formula = Formulas.withPlainPowers(typed.substitute(names));
    if (from != null
        && (!names.keySet().containsAll(from.reads())
            || from.reads().contains(variable(variable)))) {
      throw FormulaParser.error(
          parser.peek(-1), "The point after \"from\" may use only the map's parameters.");
    }
    Expr start = from == null ? null : Formulas.withPlainPowers(from.substitute(names));
    Symbol spelt = parser.letters.get(parameter);
    String shown = spelt == null ? "" : spelt.text() + parameter.substring(1);
    return new ParsedMap(
        isNewton ? newton(formula) : formula, isNewton, shown, fields, start, follow, end);
  }

  private Expr newton(Expr function) {
    if (!Holomorphy.isHolomorphic(function, Set.of(Formulas.Z))) {
      throw new NotationException(
          0,
          end,
          "Newton's method needs a complex derivative, so no re, im, abs, arg or bar of z.");
    }
    return Formulas.Z.read().minus(function.over(Derivative.of(function, Formulas.Z)));
  }

  private static Variable variable(String letter) {
    return Variable.local(letter, Type.COMPLEX);
  }

  /** Removes and returns the first of the preferred letters that is free; empty if none is. */
  private static String take(List<String> free, List<String> preferred) {
    for (String letter : preferred) {
      if (free.remove(letter)) {
        return letter;
      }
    }
    return "";
  }

  /** Skips z →, f(z) =, f_c(z) =, f: z ↦ or z_{n+1} =, and notes its variable. */
  private void leftSide() {
    int length = 0;
    int depth = 0;
    int variable = 0;
    for (; !parser.peek(length).text().equals("="); length++) {
      Symbol symbol = parser.peek(length);
      String text = symbol.text();
      depth += text.equals("(") || text.equals("{") ? 1 : 0;
      depth -= text.equals(")") || text.equals("}") ? 1 : 0;
      if (symbol.kind() == SymbolKind.END
          || symbol.kind() == SymbolKind.WORD
          || (depth == 0 && text.equals(","))) {
        return;
      }
      variable = text.equals("(") || text.equals(":") ? length + 1 : variable;
    }
    skipLeftSide(length, variable);
  }

  private void skipLeftSide(int length, int variable) {
    Symbol letter = parser.peek(variable);
    for (int i = 0; i < length; i++) {
      boolean isIndex = variable == 0 && parser.peek(1).text().equals("_");
      if (letter.kind() != SymbolKind.LETTER
          || (!isIndex && "+-*/^".contains(parser.peek(i).text()))) {
        throw FormulaParser.error(
            parser.peek(length), "The left side of a map is z, f(z) or z_{n+1}, in any letters.");
      }
    }
    parser.variable = letter.text().toLowerCase(Locale.ROOT);
    parser.at += length + 1;
  }

  private void clauses() {
    while (true) {
      boolean isSeparate = parser.take(",") | parser.take("where") | parser.take("with");
      if (parser.take("from")) {
        from = parser.sum();
      } else if (parser.take("follow")) {
        follow();
      } else if (isSeparate && parser.peek(0).kind() == SymbolKind.LETTER) {
        Variable letter = variable(parser.name());
        if (!parser.take("=")) {
          throw parser.unexpected("\"=\", as in \"where n = 3\"");
        }
        values.put(letter, parser.sum());
        end = parser.peek(-1).end();
      } else if (isSeparate && parser.peek(0).kind() == SymbolKind.NUMBER) {
        throw FormulaParser.error(parser.peek(-1), "Write decimals with a point, not a comma.");
      } else {
        parser.take(".");
        if (parser.peek(0).kind() != SymbolKind.END) {
          throw parser.unexpected("a sign, or the end of the map");
        }
        return;
      }
    }
  }

  private void follow() {
    Symbol number = parser.peek(0);
    String digits = number.text();
    if (number.kind() != SymbolKind.NUMBER || digits.length() > 2 || digits.charAt(0) < '1') {
      throw parser.unexpected("the number of a singular orbit, from 1");
    }
    follow = Integer.parseInt(digits);
    parser.at++;
  }
}
