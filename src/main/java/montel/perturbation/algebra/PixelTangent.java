package montel.perturbation.algebra;

import java.util.List;
import montel.ir.Expr;
import montel.ir.Variable;

/** A derivative that a kernel carries beside each variable: its change per pixel of screen. */
public enum PixelTangent {
  /** What the {@link ErrorBound} holds rounding errors against, along no special direction. */
  MONITOR("#rate", Expr.pair(Expr.number(0.8), Expr.number(0.6))),

  /** The two that {@code DistanceMeasure} reads, under its names for them. */
  ACROSS("#dx", Expr.ONE),
  UPWARD("#dy", Expr.I);

  private final String suffix;
  private final Expr direction;

  PixelTangent(String suffix, Expr direction) {
    this.suffix = suffix;
    this.direction = direction;
  }

  public Variable of(Variable variable) {
    return Variable.local(variable.name() + suffix, variable.type());
  }

  public Expr direction() {
    return direction;
  }

  public boolean isAmong(List<Variable> variables) {
    return variables.stream().anyMatch(this::names);
  }

  boolean names(Variable variable) {
    return variable.name().endsWith(suffix);
  }
}
