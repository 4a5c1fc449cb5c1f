package montel.perturbation.algebra;

import static montel.perturbation.algebra.Terms.both;
import static montel.perturbation.algebra.Terms.either;

import montel.ir.Expr;
import montel.ir.Op;

/** For each node of a leg, whether some decision on the way to it is within its error of a tie. */
final class GlitchTest extends GraphPass<Expr> {
  /** Errors are estimates, and they add up over passes. */
  private static final Expr MARGIN_PER_ERROR = Expr.number(8 * RoundingError.UNIT);

  private final Dependence traits;
  private final Evaluation reading;
  private final RoundingError errors;

  GlitchTest(Dependence traits, Evaluation reading, RoundingError errors) {
    this.traits = traits;
    this.reading = reading;
    this.errors = errors;
  }

  @Override
  protected Expr derive(Expr node) {
    if (!traits.varies(node) || node.op() == Op.READ) {
      return Expr.FALSE;
    }
    Expr a = node.arg(0);
    Expr b = node.arg(node.args().size() - 1);
    return either(
        of(a),
        switch (node.op()) {
          case SELECT -> reading.value(a).select(of(node.arg(1)), of(b));
          case AND -> both(reading.value(a), of(b));
          case OR -> both(reading.value(a).apply(Op.NOT), of(b));
          default -> either(a.equals(b) ? Expr.FALSE : of(b), isNearTie(node));
        });
  }

  /** No precision tells whether a computed value is exactly zero, so none would settle a doubt. */
  private static boolean isTestForZero(Expr margin) {
    return (margin.op() == Op.NEG ? margin.arg(0) : margin).op() == Op.NORM;
  }

  private Expr isNearTie(Expr node) {
    if (!traits.isSmooth(Primitives.margin(node)) || isTestForZero(Primitives.margin(node))) {
      return Expr.FALSE;
    }
    Expr margin = reading.margin(node);
    return Terms.size(margin).less(MARGIN_PER_ERROR.times(errors.of(margin)));
  }
}
