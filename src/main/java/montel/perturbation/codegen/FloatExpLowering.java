package montel.perturbation.codegen;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.kernel.VecLowering;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.GraphPass;

/** Turns expressions into vector operations on numbers that may have a wide exponent. */
final class FloatExpLowering extends GraphPass<FloatExpVec> {
  private final Function<Variable, FloatExpVec> variables;

  FloatExpLowering(Function<Variable, FloatExpVec> variables) {
    this.variables = variables;
  }

  @Override
  protected FloatExpVec derive(Expr node) {
    FloatExpVec value = node.op() == Op.READ ? variables.apply(node.variable()) : lower(node);
    return node.type() == Type.COMPLEX || value.mantissa().isReal()
        ? value
        : value.with(ComplexVec.real(value.mantissa().re()));
  }

  private FloatExpVec lower(Expr node) {
    if (node.args().isEmpty()) {
      return inDoubles(node);
    }
    FloatExpVec a = of(node.arg(0));
    FloatExpVec b = of(node.arg(node.args().size() - 1));
    ComplexVec m = a.mantissa();
    return switch (node.op()) {
      case ADD -> a.plus(b);
      case SUB -> a.plus(b.turned(b.mantissa().neg()));
      case MUL -> a.times(b);
      case DIV -> a.over(b);
      case NEG -> a.turned(m.neg());
      case CONJ -> a.turned(m.conj());
      case RE -> a;
      case IM -> a.with(ComplexVec.real(m.im()));
      case PAIR -> a.plus(b.turned(new ComplexVec(Vec.ZERO, b.mantissa().re())));
      case ABS -> a.turned(ComplexVec.real(m.abs()));
      case NORM -> a.norm();
      case POWER ->
          new FloatExpVec(
              m.power(node.exponent()), a.exponent().times(node.exponent()), a.isTight());
      case LESS, LESS_EQUAL -> FloatExpVec.narrow(a.below(b, node.op() == Op.LESS_EQUAL));
      case SELECT -> FloatExpVec.select(m.re(), of(node.arg(1)), b);
      default -> a.isNarrow() ? inDoubles(node) : function(node, a, b);
    };
  }

  private FloatExpVec function(Expr node, FloatExpVec a, FloatExpVec b) {
    return switch (node.op()) {
      case SQRT -> a.sqrt();
      case LOG -> a.log();
      case EXP -> a.exp();
      case POW ->
          FloatExpVec.select(
              a.mantissa().norm().equalTo(Vec.ZERO),
              FloatExpVec.narrow(Vec.ZERO),
              b.times(a.log()).exp());
      default -> inDoubles(node);
    };
  }

  /** The shallow kernel's own code for the operation, on the arguments' nearest doubles. */
  private FloatExpVec inDoubles(Expr node) {
    List<Expr> reads = new ArrayList<>();
    for (Expr arg : node.args()) {
      reads.add(Variable.local("#" + reads.size(), arg.type()).read());
    }
    VecLowering lowering =
        new VecLowering(variable -> of(node.arg(reads.indexOf(variable.read()))).value());
    return FloatExpVec.narrow(lowering.value(node.withArgs(reads)));
  }
}
