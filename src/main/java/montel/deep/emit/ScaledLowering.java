package montel.deep.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import montel.deep.formula.Pass;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.kernel.Lowering;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Vec;

/** Turns expressions into vector operations on numbers that may have a wide exponent. */
final class ScaledLowering extends Pass<Scaled> {
  private final Function<Variable, Scaled> variables;

  ScaledLowering(Function<Variable, Scaled> variables) {
    this.variables = variables;
  }

  @Override
  protected Scaled derive(Expr node) {
    Scaled value = node.op() == Op.READ ? variables.apply(node.variable()) : lower(node);
    return node.type() == Type.COMPLEX || value.mantissa().isReal()
        ? value
        : value.with(ComplexVec.real(value.mantissa().re()));
  }

  private Scaled lower(Expr node) {
    if (node.args().isEmpty()) {
      return inDoubles(node);
    }
    Scaled a = of(node.arg(0));
    Scaled b = of(node.arg(node.args().size() - 1));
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
          new Scaled(m.power(node.exponent()), a.exponent().times(node.exponent()), a.isTight());
      case LESS, LESS_EQUAL -> Scaled.narrow(a.below(b, node.op() == Op.LESS_EQUAL));
      case SELECT -> Scaled.select(m.re(), of(node.arg(1)), b);
      default -> a.isNarrow() ? inDoubles(node) : function(node, a, b);
    };
  }

  private Scaled function(Expr node, Scaled a, Scaled b) {
    return switch (node.op()) {
      case SQRT -> a.sqrt();
      case LOG -> a.log();
      case EXP -> a.exp();
      case POW ->
          Scaled.select(
              a.mantissa().norm().equalTo(Vec.ZERO),
              Scaled.narrow(Vec.ZERO),
              b.times(a.log()).exp());
      default -> inDoubles(node);
    };
  }

  /** The shallow kernel's own code for the operation, on the arguments' nearest doubles. */
  private Scaled inDoubles(Expr node) {
    List<Expr> reads = new ArrayList<>();
    for (Expr arg : node.args()) {
      reads.add(Variable.local("#" + reads.size(), arg.type()).read());
    }
    Lowering lowering =
        new Lowering(variable -> of(node.arg(reads.indexOf(variable.read()))).value());
    return Scaled.narrow(lowering.value(node.withArgs(reads)));
  }
}
