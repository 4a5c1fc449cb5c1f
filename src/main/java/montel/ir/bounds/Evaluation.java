package montel.ir.bounds;

import montel.ir.Expr;
import montel.ir.Variable;

/**
 * How formulas are computed: directly, or as offsets from a reference orbit. The defaults are those
 * of a program that is run as it is written, in doubles.
 */
public interface Evaluation {

  Evaluation AS_WRITTEN = new Evaluation() {};

  /** The variable that stands for one of the program's: itself, or its offset. */
  default Variable holder(Variable variable) {
    return variable;
  }

  /** What such a variable would hold for the node. */
  default Expr held(Expr node) {
    return node;
  }

  /** The node's value at the pixel. */
  default Expr value(Expr node) {
    return held(node);
  }

  /** The node's value at the pixel, cheaply: its error may be that of plain doubles. */
  default Expr roughValue(Expr node) {
    return value(node);
  }

  /** The value of {@link Primitives#margin} at the pixel. */
  default Expr margin(Expr decision) {
    return value(Primitives.margin(decision));
  }
}
