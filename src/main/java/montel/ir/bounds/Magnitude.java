package montel.ir.bounds;

import static montel.ir.Expr.ONE;
import static montel.ir.Terms.im;
import static montel.ir.Terms.product;
import static montel.ir.Terms.quotient;
import static montel.ir.Terms.re;
import static montel.ir.Terms.size;
import static montel.ir.Terms.sum;

import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Terms;

/** The ways in which {@link RoundingError} can measure numbers and their errors. */
public enum Magnitude {
  /** |re| + |im|. */
  SIZE,

  /** The squared modulus. It is the cheapest, but its errors add as independent ones do. */
  NORM,

  /**
   * The pair (|re|, |im|). It shows that a tiny imaginary part, near an invariant real axis, keeps
   * its digits.
   */
  PARTS;

  Expr of(Expr value) {
    return switch (this) {
      case SIZE -> size(value);
      case NORM -> value.op() == Op.NUMBER ? value.power(2) : value.apply(Op.NORM);
      case PARTS -> Terms.pair(size(re(value)), size(im(value)));
    };
  }

  Expr times(Expr a, Expr b) {
    if (this != PARTS) {
      return product(a, b);
    }
    return Terms.pair(
        sum(product(re(a), re(b)), product(im(a), im(b))),
        sum(product(re(a), im(b)), product(im(a), re(b))));
  }

  /** The magnitude a, divided by that of a number. */
  Expr over(Expr a, Expr divisor) {
    return this == PARTS ? times(a, of(ONE.over(divisor))) : quotient(a, of(divisor));
  }
}
