package montel.script.lowering;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.script.CompileError;
import montel.script.Diagnostics;
import montel.script.Mend;
import montel.script.Plane;
import montel.script.grammar.CdLexer;
import montel.script.syntax.Spelling;
import montel.script.syntax.Tokens;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** What each name of a script stands for. */
public final class Scope {
  private static final List<String> CONSTANTS = List.of("pi", "e", "pixel");
  private static final int MAX_PRODUCT_LENGTH = 12;

  final boolean isReal;

  /** The variables that hold z: z itself, or x and y. */
  public final List<Variable> z;

  public final List<Variable> c;

  /** Where {@code cycles} leaves the period. */
  final Variable period;

  /** The names that have been read so far, in order and with repeats. */
  final List<String> read = new ArrayList<>();

  private final Tokens tokens;
  private final Diagnostics diagnostics;
  private final Predicate<String> isComplex;
  private final Set<String> warned = new HashSet<>();
  private final boolean hasCycles;
  private int temporaries;

  public Scope(Tokens tokens, Diagnostics diagnostics, Predicate<String> isComplex) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
    this.isComplex = isComplex;
    isReal = tokens.isReal;
    z = isReal ? List.of(variable("x"), variable("y")) : List.of(variable("z"));
    c = isReal ? List.of(variable("a"), variable("b")) : List.of(variable("c"));
    period = Variable.local("#period", Type.REAL);
    hasCycles = tokens.code.stream().anyMatch(token -> token.getType() == CdLexer.CYCLES);
  }

  public static boolean isConstant(String name, Tokens tokens) {
    return name.equals("i")
        ? !tokens.isReal
        : CONSTANTS.contains(name) && !tokens.assigned.contains(name);
  }

  /** Whether something gives the name a value. */
  public static boolean isKnown(String name, Tokens tokens) {
    return isConstant(name, tokens)
        || tokens.assigned.contains(name)
        || (name.length() == 1 && (tokens.isReal ? "xyab" : "zc").contains(name));
  }

  /** The number that one variable holds, or that two hold as its parts. */
  public static Expr point(List<Variable> parts) {
    return parts.size() == 1
        ? parts.get(0).read()
        : Expr.pair(
            Functions.realPart(parts.get(0).read()), Functions.realPart(parts.get(1).read()));
  }

  /** The plane that the script opens on. */
  public Plane plane() {
    for (Token token : tokens.code) {
      if (token.getType() == CdLexer.NAME && c.contains(variable(Tokens.name(token)))) {
        return Plane.PARAMETER;
      }
    }
    return Plane.DYNAMICAL;
  }

  /** A new variable that no script can name. */
  Variable temporary(String purpose, Type type) {
    return Variable.local("#" + purpose + ++temporaries, type);
  }

  Variable target(Token token) {
    if (isConstant(Tokens.name(token), tokens)) {
      throw new CompileError(
          token, "i is the square root of −1 and cannot be changed. Choose another name.");
    }
    return variable(Tokens.name(token));
  }

  Expr value(Token token) {
    String name = Tokens.name(token);
    read.add(name);
    if (isConstant(name, tokens)) {
      return constant(name);
    }
    if (isKnown(name, tokens)) {
      return variable(name).read();
    }
    if (name.equals("period") && hasCycles) {
      return period.read();
    }
    if (warned.add(name) && !diagnostics.isFull()) {
      diagnostics.warn(
          token,
          "\"" + diagnostics.quote(token) + "\" is never assigned, so it is 0." + advice(name));
      offerMends(token, name);
    }
    return variable(name).read();
  }

  private Variable variable(String name) {
    boolean complex = name.equals("z") || name.equals("c") || isComplex.test(name);
    return Variable.local(name, complex && !tokens.isReal ? Type.COMPLEX : Type.REAL);
  }

  private static Expr constant(String name) {
    return switch (name) {
      case "i" -> Expr.I;
      case "pi" -> Expr.PI;
      case "e" -> Expr.ONE.apply(Op.EXP);
      default -> Variable.PIXEL.read();
    };
  }

  private String advice(String name) {
    if (name.equals("period")) {
      return " It holds a period only after a loop that tests \"z cycles\".";
    }
    if (isReal && List.of("z", "c", "i").contains(name)) {
      return " In {real} mode, z is (x, y), c is (a, b) and i is (0, 1).";
    }
    if (name.equals("x") || name.equals("y")) {
      return " The parts of z are re(z) and im(z); a script in x and y begins with {real}.";
    }
    String intended = intended(name);
    return intended != null
        ? Spelling.didYouMean(intended)
        : " Give it a value first, with \"set\" or \"default\".";
  }

  private @Nullable String intended(String name) {
    String product = name.length() <= MAX_PRODUCT_LENGTH ? asProduct(name) : null;
    List<String> known = new ArrayList<>(tokens.assigned);
    known.addAll(CONSTANTS);
    return product != null ? product : Spelling.nearest(name, known);
  }

  private void offerMends(Token token, String name) {
    String intended = intended(name);
    if (intended != null) {
      diagnostics.offer(Mend.replacing(token, token, intended));
      return;
    }
    if (!isReal && plane() == Plane.DYNAMICAL) {
      List<Token> uses = new ArrayList<>();
      for (Token other : tokens.code) {
        if (other.getType() == CdLexer.NAME && Tokens.name(other).equals(name)) {
          uses.add(other);
        }
      }
      String renamed = diagnostics.replacing(uses, "c");
      diagnostics.offer(new Mend("Make it the parameter", 0, diagnostics.length(), renamed));
    }
    int at = tokens.code.get(tokens.code.get(0).getType() == CdLexer.MODE ? 1 : 0).getStartIndex();
    diagnostics.offer(new Mend("Give it a field", at, at, "default " + name + " to 0.5.\n"));
  }

  /** "cz" as "c*z", and "sinz" as "sin(z)". */
  private @Nullable String asProduct(String name) {
    if (isKnown(name.equals("π") ? "pi" : name, tokens)) {
      return name;
    }
    for (int split = name.length() - 1; split > 0; split--) {
      String head = name.substring(0, split);
      boolean isFunction = Functions.names().contains(head);
      if (isFunction || head.equals("π") || isKnown(head, tokens)) {
        String tail = asProduct(name.substring(split));
        if (tail != null) {
          return isFunction ? head + "(" + tail + ")" : head + "*" + tail;
        }
      }
    }
    return null;
  }
}
