package montel.perturbation.codegen;

import static montel.ir.Terms.size;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.kernel.VecLowering;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Vec;

/** Turns primitive expressions into vector operations on numbers that may be floatexp. */
final class FloatExpLowering extends GraphPass<FloatExpVec> {
  /** Past this, e⁻²ˣ is below a double's last bit, and a sine is half an exponential. */
  private static final double FAR_FROM_AXIS = 40;

  /** Below this, x² is below a double's last bit, and sin x = x. */
  private static final double TINY = 0x1p-30;

  private final Function<Variable, FloatExpVec> variables;

  FloatExpLowering(Function<Variable, FloatExpVec> variables) {
    this.variables = variables;
  }

  @Override
  protected FloatExpVec derive(Expr node) {
    FloatExpVec value = node.op() == Op.READ ? variables.apply(node.variable()) : lower(node);
    return node.type() == Type.COMPLEX || value.mantissa().isReal()
        ? value
        : value.part(value.mantissa().re());
  }

  private FloatExpVec lower(Expr node) {
    if (node.args().isEmpty()) {
      return FloatExpVec.constant(node.op() == Op.PI ? Math.PI : node.number().doubleValue());
    }
    FloatExpVec a = of(node.arg(0));
    FloatExpVec b = of(node.arg(node.args().size() - 1));
    ComplexVec m = a.mantissa();
    return switch (node.op()) {
      case ADD ->
          isSize(node) ? of(node.arg(0).arg(0).arg(0)).with(a.plus(b).mantissa()) : a.plus(b);
      case SUB -> a.plus(b.with(b.mantissa().neg()));
      case MUL, POWER -> a.times(b);
      case DIV -> a.over(b);
      case NEG -> a.with(m.neg());
      case CONJ -> a.with(m.conj());
      case RE -> a;
      case IM -> a.part(m.im());
      case PAIR -> pair(a, b);
      case ABS -> a.with(ComplexVec.real(m.abs()));
      case NORM -> a.norm();
      case LESS, LESS_EQUAL -> FloatExpVec.narrow(a.below(b, node.op() == Op.LESS_EQUAL));
      case SELECT -> FloatExpVec.select(m.re(), of(node.arg(1)), b);
      case NOT -> FloatExpVec.narrow(m.re().not());
      case AND -> FloatExpVec.narrow(m.re().and(b.mantissa().re()));
      case OR -> FloatExpVec.narrow(m.re().or(b.mantissa().re()));
      default -> a.isNarrow() && b.isNarrow() ? inDoubles(node) : function(node, a, b);
    };
  }

  /** |re w| + |im w|, which is as large as w although either part may be tiny. */
  private static boolean isSize(Expr sum) {
    Expr left = sum.arg(0);
    return left.op() == Op.ABS && left.arg(0).op() == Op.RE && sum.equals(size(left.arg(0).arg(0)));
  }

  private static FloatExpVec pair(FloatExpVec re, FloatExpVec im) {
    List<FloatExpVec> parts = FloatExpVec.aligned(List.of(re, im));
    ComplexVec both = new ComplexVec(parts.get(0).mantissa().re(), parts.get(1).mantissa().re());
    return new FloatExpVec(
        both, parts.get(0).exponent(), Math.max(parts.get(0).slack(), parts.get(1).slack()));
  }

  private FloatExpVec function(Expr node, FloatExpVec a, FloatExpVec b) {
    return switch (node.op()) {
      case SQRT -> a.sqrt();
      case LOG -> a.log();
      case EXP -> a.exp();
      case POW ->
          FloatExpVec.select(
              a.normalised().mantissa().norm().equalTo(Vec.ZERO),
              FloatExpVec.constant(0),
              b.times(a.log()).exp());
      case SIN, SINH -> nearZero(a, wave(node, a));
      case COS, COSH -> wave(node, a);
      case TAN, TANH -> nearZero(a, inDoubles(node));
      default -> inDoubles(node);
    };
  }

  private static FloatExpVec nearZero(FloatExpVec a, FloatExpVec elsewhere) {
    Vec size = a.value().re().abs().plus(a.value().im().abs());
    return FloatExpVec.select(size.less(Vec.of(TINY)), a, elsewhere);
  }

  /**
   * Far from its axis a sine or cosine gains a factor of e with each unit of distance. So it is
   * taken nearer the axis, where doubles hold it, and multiplied up.
   */
  private static FloatExpVec wave(Expr node, FloatExpVec a) {
    ComplexVec x = a.value();
    boolean isCircular = node.op() == Op.SIN || node.op() == Op.COS;
    Vec distance = isCircular ? x.im() : x.re();
    Vec near =
        distance.is(0) ? distance : distance.min(Vec.of(FAR_FROM_AXIS)).max(Vec.of(-FAR_FROM_AXIS));
    ComplexVec moved = isCircular ? new ComplexVec(x.re(), near) : new ComplexVec(near, x.im());
    FloatExpVec growth = FloatExpVec.narrow(distance.minus(near).abs()).exp();
    return inDoubles(node, List.of(moved)).times(growth);
  }

  private FloatExpVec inDoubles(Expr node) {
    ComplexVec first = of(node.arg(0)).value();
    if (node.op() == Op.SQRT && node.arg(0).op() == Op.ABS) {
      return FloatExpVec.narrow(first.re().sqrt());
    }
    return inDoubles(node, node.args().stream().map(arg -> of(arg).value()).toList());
  }

  /** The direct kernel's own code for the operation. */
  private static FloatExpVec inDoubles(Expr node, List<ComplexVec> operands) {
    List<Expr> reads = new ArrayList<>();
    for (Expr arg : node.args()) {
      reads.add(Variable.local("#" + reads.size(), arg.type()).read());
    }
    VecLowering lowering =
        new VecLowering(variable -> operands.get(reads.indexOf(variable.read())));
    return FloatExpVec.narrow(lowering.value(node.withArgs(reads)));
  }
}
