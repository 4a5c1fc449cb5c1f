package montel.sweep;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statements;
import montel.ir.Type;

/**
 * A rough model of an iteration's time, in seconds. Budgets use it and not a clock, so that a seed
 * gives the same scenes and pixels on every machine.
 *
 * @param products the real products of the algebraic operations
 * @param functions the real elementary functions
 */
record Cost(double products, double functions) {
  static Cost of(Program program) {
    List<Expr> roots = new ArrayList<>();
    for (Statement.Loop loop : Statements.countedLoops(program.body())) {
      Statements.flatten(List.of(loop)).forEach(each -> roots.add(Statements.expression(each)));
    }
    double products = 1;
    double functions = 0;
    for (Expr node : Node.postOrder(roots)) {
      switch (node.op()) {
        case MUL, NORM -> products += 3;
        case POWER -> products += 3 * Math.log(Math.abs(node.exponent()) + 0.1) / Math.log(2);
        case DIV -> products += 10;
        case ABS, SQRT -> products += node.arg(0).type() == Type.REAL ? 0 : 20;
        case EXP, SIN, COS, TAN, SINH, COSH, TANH -> functions += 2;
        case LOG, ARG, POW, ASIN, ACOS, ATAN -> functions += 5;
        default -> {}
      }
    }
    return new Cost(products, functions);
  }

  /** Of one run in big floats. A function's series grows with the root of the bits. */
  double inBigFloats(int bits) {
    double limbs = bits / 28.0 + 2;
    double product = 40 + 10 * limbs + 0.35 * limbs * limbs;
    return 1e-9 * (100 + product * (products + functions * (30 + 2 * Math.sqrt(bits))));
  }

  /** Of a perturbed kernel. */
  double inEngine() {
    return 1e-9 * (products + 10 * functions);
  }
}
