package montel.perturbation.codegen;

import static montel.ir.Expr.FALSE;

import montel.ir.Expr;

/** What a glitched pixel asks of the reference. A later one hides an earlier one. */
public enum Remedy {
  /** Nothing but another reference, nearer to the pixel. */
  NONE,

  /** The reference's own error was the largest. */
  MORE_BITS,

  /** Doubles overflowed or underflowed. */
  FLOATEXP,

  /** The pixel lost digits where the reference had been cut off. */
  MORE_ROWS;

  /** The pixel's remedy, raised to this one if a condition holds. */
  Expr where(Expr condition, Expr before) {
    Expr level = Expr.number(ordinal());
    return condition.equals(FALSE)
        ? before
        : condition.and(before.less(level)).select(level, before);
  }
}
