package montel.script.lowering;

import java.math.BigDecimal;
import java.util.List;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;
import montel.script.CompileError;
import montel.script.Diagnostics;
import montel.script.ScriptLimits;
import montel.script.grammar.CdLexer;
import montel.script.grammar.CdParser.ApplicationContext;
import montel.script.grammar.CdParser.ConjunctionContext;
import montel.script.grammar.CdParser.ExpressionContext;
import montel.script.grammar.CdParser.NegationContext;
import montel.script.grammar.CdParser.OperandContext;
import montel.script.grammar.CdParser.PowerContext;
import montel.script.grammar.CdParser.ProductContext;
import montel.script.grammar.CdParser.RelationContext;
import montel.script.grammar.CdParser.SignedContext;
import montel.script.grammar.CdParser.SumContext;
import montel.script.syntax.Tokens;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/**
 * Lowers expressions and conditions to the IR, one method for each precedence level of the grammar.
 */
final class ExpressionLowering {
  private static final BigDecimal MAX_EXPONENT = BigDecimal.valueOf(ScriptLimits.EXPONENT);

  private final Scope scope;
  private final Diagnostics diagnostics;
  private final ConditionLowering conditions;
  private final Calculus calculus;
  private final Enumeration enumeration;

  ExpressionLowering(
      Scope scope,
      Diagnostics diagnostics,
      ConditionLowering conditions,
      Calculus calculus,
      Enumeration enumeration) {
    this.enumeration = enumeration;
    this.scope = scope;
    this.diagnostics = diagnostics;
    this.conditions = conditions;
    this.calculus = calculus;
  }

  Expr number(ExpressionContext phrase) {
    return asNumber(expression(phrase), phrase);
  }

  Expr condition(ExpressionContext phrase) {
    return asCondition(expression(phrase), phrase);
  }

  private Expr asNumber(Expr value, ParserRuleContext phrase) {
    if (value.type() == Type.TRUTH) {
      throw new CompileError(
          phrase,
          "\""
              + diagnostics.quote(phrase)
              + "\" is a condition, but a number is needed here. A condition follows \"if\" or"
              + " \"until\".");
    }
    return value;
  }

  private Expr asCondition(Expr value, ParserRuleContext phrase) {
    if (value.type() != Type.TRUTH) {
      throw new CompileError(
          phrase,
          "\""
              + diagnostics.quote(phrase)
              + "\" is a number, but a condition is needed here. Say that it escapes, vanishes,"
              + " stops or cycles, or compare it with =, < or >.");
    }
    return value;
  }

  private Expr expression(ExpressionContext phrase) {
    Expr result = conjunction(phrase.parts.get(0));
    for (int i = 1; i < phrase.parts.size(); i++) {
      Op op = phrase.operators.get(i - 1).getType() == CdLexer.OR ? Op.OR : Op.XOR;
      Expr left = asCondition(result, phrase.parts.get(0));
      result =
          Expr.of(op, left, asCondition(conjunction(phrase.parts.get(i)), phrase.parts.get(i)));
    }
    return result;
  }

  private Expr conjunction(ConjunctionContext phrase) {
    Expr result = negation(phrase.parts.get(0));
    for (NegationContext part : phrase.parts.subList(1, phrase.parts.size())) {
      result = asCondition(result, phrase.parts.get(0)).and(asCondition(negation(part), part));
    }
    return result;
  }

  private Expr negation(NegationContext phrase) {
    Expr result = relation(phrase.relation());
    if (!phrase.nots.isEmpty()) {
      asCondition(result, phrase.relation());
    }
    return phrase.nots.size() % 2 == 0 ? result : result.apply(Op.NOT);
  }

  private Expr relation(RelationContext phrase) {
    Expr left = sum(phrase.left);
    if (phrase.verb == null) {
      return left;
    }
    asNumber(left, phrase.left);
    if (phrase.radius != null) {
      return ConditionLowering.escapesPast(left, asNumber(sum(phrase.radius), phrase.radius));
    }
    return phrase.right == null
        ? conditions.behaviour(phrase, left)
        : conditions.comparison(phrase, left, asNumber(sum(phrase.right), phrase.right));
  }

  private Expr sum(SumContext phrase) {
    Expr result = product(phrase.parts.get(0));
    for (int i = 1; i < phrase.parts.size(); i++) {
      Op op = phrase.operators.get(i - 1).getType() == CdLexer.PLUS ? Op.ADD : Op.SUB;
      Expr left = asNumber(result, phrase.parts.get(0));
      result = Expr.of(op, left, asNumber(product(phrase.parts.get(i)), phrase.parts.get(i)));
    }
    return result;
  }

  private Expr product(ProductContext phrase) {
    Expr result = signed(phrase.parts.get(0));
    for (int i = 1; i < phrase.parts.size(); i++) {
      int operator = phrase.operators.get(i - 1).getType();
      if (operator == CdLexer.JUXTAPOSED) {
        checkJuxtaposition(phrase, i);
      }
      Expr left = asNumber(result, phrase.parts.get(0));
      Expr right = asNumber(signed(phrase.parts.get(i)), phrase.parts.get(i));
      result = operator == CdLexer.SLASH ? left.over(right) : left.times(right);
    }
    return result;
  }

  private void checkJuxtaposition(ProductContext phrase, int index) {
    SignedContext left = phrase.parts.get(index - 1);
    SignedContext right = phrase.parts.get(index);
    String a = diagnostics.quote(left);
    String b = diagnostics.quote(right);
    if (index > 1 && phrase.operators.get(index - 2).getType() == CdLexer.SLASH) {
      String top = diagnostics.quote(phrase.parts.get(index - 2));
      throw new CompileError(
          phrase.parts.get(index - 2).start.getStartIndex(),
          right.stop.getStopIndex() + 1,
          "This quotient can be read in two ways. Add brackets: "
              + (top + "/(" + a + "*" + b + ") or (" + top + "/" + a + ")*" + b + "."));
    }
    PowerContext power = left.power();
    boolean inExponent = power.exponent != null && right.start.getType() == CdLexer.NAME;
    if (inExponent || isBare(power.base)) {
      diagnostics.warn(
          left.start,
          right.stop,
          ("This means (" + a + ")*" + b + ". To put " + b + " inside the ")
              + (inExponent ? "exponent" : "function")
              + ", add brackets.");
    }
  }

  private Expr signed(SignedContext phrase) {
    return withSigns(phrase.signs, power(phrase.power()), phrase.power());
  }

  private Expr withSigns(List<Token> signs, Expr value, ParserRuleContext phrase) {
    Expr result = value;
    for (Token sign : signs) {
      result = prefixed(sign, asNumber(result, phrase), phrase);
    }
    return result;
  }

  private Expr power(PowerContext phrase) {
    Expr base = application(phrase.base);
    if (phrase.exponent == null && phrase.raised == null) {
      return base;
    }
    if (isBare(phrase.base)) {
      diagnostics.warn(
          phrase,
          ("\"" + diagnostics.quote(phrase) + "\" is a power of " + diagnostics.quote(phrase.base))
              + ". For the function of a power, add brackets, as in sin(z^2).");
    }
    return raise(asNumber(base, phrase.base), exponent(phrase), phrase);
  }

  private Expr exponent(PowerContext phrase) {
    if (phrase.raised != null) {
      return Literals.value(phrase.raised);
    }
    Expr unsigned = asNumber(application(phrase.exponent), phrase.exponent);
    return withSigns(phrase.signs, unsigned, phrase.exponent);
  }

  private static Expr raise(Expr base, Expr exponent, PowerContext phrase) {
    BigDecimal literal = Literals.signed(exponent);
    if (literal == null || literal.scale() > 0) {
      return Expr.of(Op.POW, base, exponent);
    }
    if (literal.abs().compareTo(MAX_EXPONENT) > 0) {
      throw new CompileError(
          phrase, "This exponent is past the limit of " + ScriptLimits.EXPONENT + ".");
    }
    return base.power(literal.intValue());
  }

  /** Whether this is a function without brackets, as in "sin z". */
  private static boolean isBare(ApplicationContext phrase) {
    return !phrase.prefixes.isEmpty() && phrase.operand().inner == null;
  }

  private Expr application(ApplicationContext phrase) {
    Expr result = operand(phrase.operand());
    for (int i = phrase.prefixes.size() - 1; i >= 0; i--) {
      result = prefixed(phrase.prefixes.get(i), asNumber(result, phrase.operand()), phrase);
    }
    return result;
  }

  private Expr prefixed(Token prefix, Expr value, ParserRuleContext phrase) {
    if (prefix.getType() != CdLexer.FUNCTION) {
      return prefix.getType() == CdLexer.MINUS ? value.apply(Op.NEG) : value;
    }
    return switch (Tokens.word(prefix)) {
      case "diff" -> calculus.diff(value, phrase);
      case "critical" -> calculus.critical(value, phrase);
      case "roots" -> enumeration.roots(value, phrase);
      default -> Functions.apply(Tokens.word(prefix), value);
    };
  }

  private Expr operand(OperandContext phrase) {
    return switch (phrase.start.getType()) {
      case CdLexer.NAME -> scope.value(phrase.start);
      case CdLexer.OPEN_BAR -> number(phrase.inner).apply(Op.ABS);
      case CdLexer.OPEN ->
          phrase.second == null
              ? expression(phrase.inner)
              : Expr.pair(
                  Functions.realPart(number(phrase.inner)),
                  Functions.realPart(number(phrase.second)));
      default -> Literals.value(phrase.start);
    };
  }
}
