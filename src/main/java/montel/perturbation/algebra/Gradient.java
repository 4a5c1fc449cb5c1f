package montel.perturbation.algebra;

import montel.ir.Expr;
import montel.ir.Variable;

/**
 * The derivatives by the pixel that the distance estimate reads. A kernel carries them as it does
 * the tangent, through BLA steps too, so they are no part of a segment's state.
 */
public enum Gradient {
  ACROSS("#dx", Expr.ONE),
  UPWARD("#dy", Expr.I);

  /** As {@code DistanceMeasure} names them. */
  private final String suffix;

  private final Expr direction;

  Gradient(String suffix, Expr direction) {
    this.suffix = suffix;
    this.direction = direction;
  }

  public static boolean isGradient(Variable variable) {
    return ACROSS.names(variable) || UPWARD.names(variable);
  }

  public Variable of(Variable variable) {
    return variable.derived(suffix);
  }

  public Expr direction() {
    return direction;
  }

  boolean names(Variable variable) {
    return variable.name().endsWith(suffix);
  }
}
