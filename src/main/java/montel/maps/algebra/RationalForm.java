package montel.maps.algebra;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Node;
import montel.ir.Op;
import montel.maps.notation.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * A formula as a rational function of z and of one exponential t = exp g(z), g being rational. The
 * circular and hyperbolic functions are written in t. Throws {@link Ring.OutOfReach} for any other
 * formula.
 */
public final class RationalForm extends GraphPass<Fraction> {
  private static final List<Op> EXPONENTIALS =
      List.of(Op.EXP, Op.POW, Op.SIN, Op.COS, Op.TAN, Op.SINH, Op.COSH, Op.TANH);

  public final Ring ring = new Ring();
  public final Fraction fraction;

  /** The exponent g; null if the formula is rational in z alone. */
  public @Nullable Fraction exponent;

  public RationalForm(Expr formula) {
    List<Fraction> exponents = new ArrayList<>();
    for (Expr node : Node.postOrder(List.of(formula))) {
      if (EXPONENTIALS.contains(node.op()) && Formulas.hasZ(node)) {
        exponents.add(exponentOf(node));
      }
    }
    for (Fraction candidate : exponents) {
      // Of e^z and e^(2z), the first serves for both.
      boolean isFiner = exponent == null || !isWhole(candidate.slope().over(exponent.slope()));
      exponent = isFiner ? candidate : exponent;
    }
    fraction = of(formula);
  }

  private static boolean isWhole(Fraction ratio) {
    return ratio.isNumber()
        && ratio.bottom.factors[0].equals(Gaussian.ONE)
        && ratio.round().im() == 0
        && ratio.round().abs() < 64;
  }

  private Fraction exponentOf(Expr node) {
    Fraction argument = of(node.arg(node.args().size() - 1));
    return switch (node.op()) {
      case SIN, COS, TAN -> argument.times(0, 1);
      case POW -> {
        Ring.require(!Formulas.hasZ(node.arg(0)));
        yield argument.times(ring.unknown(node.arg(0).apply(Op.LOG)));
      }
      default -> argument;
    };
  }

  @Override
  protected Fraction derive(Expr node) {
    return switch (node.op()) {
      case NUMBER -> Fraction.of(ring, node.number());
      case PAIR -> Fraction.of(ring.whole(0, 1));
      case READ -> ring.unknown(node);
      case ADD -> of(node.arg(0)).plus(of(node.arg(1)));
      case SUB -> of(node.arg(0)).minus(of(node.arg(1)));
      case MUL -> of(node.arg(0)).times(of(node.arg(1)));
      case DIV -> of(node.arg(0)).over(of(node.arg(1)));
      case NEG -> of(node.arg(0)).times(-1, 0);
      case POWER -> of(node.arg(0)).power(node.exponent());
      default -> Formulas.hasZ(node) ? exponential(node) : ring.unknown(node);
    };
  }

  private Fraction exponential(Expr node) {
    Fraction base = exponent;
    if (base == null || !EXPONENTIALS.contains(node.op())) {
      throw new Ring.OutOfReach();
    }
    Fraction own = exponentOf(node);
    Fraction ratio = own.slope().over(base.slope());
    Ring.require(isWhole(ratio));
    Fraction rest = own.minus(base.times(ratio));
    Fraction up = Fraction.of(ring.power(Ring.T, 1)).power((int) ratio.round().re());
    up = rest.top.isZero() ? up : up.times(ring.unknown(rest.formula().apply(Op.EXP)));
    Fraction odd = up.minus(up.power(-1));
    Fraction even = up.plus(up.power(-1));
    return switch (node.op()) {
      case SINH -> odd.over(Fraction.of(ring.whole(2, 0)));
      case SIN -> odd.over(Fraction.of(ring.whole(0, 2)));
      case COS, COSH -> even.over(Fraction.of(ring.whole(2, 0)));
      case TANH -> odd.over(even);
      case TAN -> odd.over(even).times(0, -1);
      default -> up;
    };
  }

  /** The formula for the real part of the exponent, which is −im(h) for the sine of h. */
  public static Expr realPart(Fraction exponent, boolean isUnsigned) {
    if (exponent.top.factors[0].re().signum() != 0) {
      return exponent.formula().apply(Op.RE);
    }
    return (isUnsigned ? exponent.unsignedFormula() : exponent.times(0, 1).formula()).apply(Op.IM);
  }
}
