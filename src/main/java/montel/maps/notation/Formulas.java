package montel.maps.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;

/** The variables and functions of a map's formula, and its rewriting. */
public final class Formulas {
  public static final Variable Z = Variable.local("z", Type.COMPLEX);
  public static final Variable C = Variable.local("c", Type.COMPLEX);
  public static final Expr E = Expr.ONE.apply(Op.EXP);

  private static final List<Op> OPS =
      List.of(
          Op.EXP, Op.LOG, Op.SQRT, Op.SIN, Op.COS, Op.TAN, Op.SINH, Op.COSH, Op.TANH, Op.ASIN,
          Op.ACOS, Op.ATAN, Op.RE, Op.IM, Op.ARG, Op.ABS, Op.CONJ);

  private static final int MAX_EXPONENT = 1_000_000;

  private Formulas() {}

  /** A function's name in cdScript. */
  static String name(Op op) {
    String name = op.name().toLowerCase(Locale.ROOT);
    return op == Op.ASIN || op == Op.ACOS || op == Op.ATAN ? "arc" + name.substring(1) : name;
  }

  static Expr apply(String function, Expr argument) {
    for (Op op : OPS) {
      if (function.equals(name(op)) || function.equalsIgnoreCase(op.name())) {
        return argument.apply(op);
      }
    }
    return switch (function) {
      case "ln" -> argument.apply(Op.LOG);
      case "cot" -> Expr.ONE.over(argument.apply(Op.TAN));
      case "sec" -> Expr.ONE.over(argument.apply(Op.COS));
      case "csc" -> Expr.ONE.over(argument.apply(Op.SIN));
      case "coth" -> Expr.ONE.over(argument.apply(Op.TANH));
      case "sech" -> Expr.ONE.over(argument.apply(Op.COSH));
      default -> argument.apply(Op.CONJ);
    };
  }

  public static boolean hasZ(Expr formula) {
    return formula.reads().contains(Z);
  }

  /** The formula at a value of z. */
  public static Expr at(Expr formula, Expr z) {
    return formula.substitute(Map.of(Z, z));
  }

  /** The same value, with exp for each power of e, and each whole power as a POWER. */
  public static Expr withPlainPowers(Expr formula) {
    return new GraphPass<Expr>() {
      @Override
      protected Expr derive(Expr node) {
        List<Expr> args = new ArrayList<>();
        for (Expr arg : node.args()) {
          args.add(of(arg));
        }
        return node.op() == Op.POW ? power(args.get(0), args.get(1)) : node.withArgs(args);
      }
    }.of(formula);
  }

  private static Expr power(Expr base, Expr exponent) {
    if (base.equals(E)) {
      return exponent.apply(Op.EXP);
    }
    double whole = whole(exponent, 4);
    if (Math.abs(whole) <= MAX_EXPONENT) {
      return whole == 1 ? base : base.power((int) whole);
    }
    return Expr.of(Op.POW, base, exponent);
  }

  /** The value of a short sum or product of whole numbers, as in z^(n − 1); else not a number. */
  private static double whole(Expr formula, int depth) {
    if (formula.op() == Op.NUMBER) {
      return formula.number().scale() <= 0 ? formula.number().doubleValue() : Double.NaN;
    }
    if (depth == 0 || formula.args().isEmpty()) {
      return Double.NaN;
    }
    double a = whole(formula.arg(0), depth - 1);
    double b = whole(formula.arg(formula.args().size() - 1), depth - 1);
    return switch (formula.op()) {
      case NEG -> -a;
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      default -> Double.NaN;
    };
  }
}
