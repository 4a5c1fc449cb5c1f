package montel.perturbation.algebra;

import montel.ir.Expr;
import montel.ir.Variable;

/** How a kernel reads a leg's formulas: as offsets from a reference, or as plain values. */
public interface Evaluation {
  /** The kernel's variable for a carried one. */
  Variable holder(Variable variable);

  /** What such a variable would hold for the node. */
  Expr held(Expr node);

  /** The node's value at the pixel. */
  Expr value(Expr node);

  /** The value at the pixel of the real at whose zero the node jumps. */
  Expr margin(Expr node);
}
