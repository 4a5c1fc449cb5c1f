package montel.script.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;

/** The functions of the language that are single operations of the IR. */
public final class Functions {
  private static final List<Op> OPS =
      List.of(
          Op.EXP, Op.LOG, Op.SQRT, Op.SIN, Op.COS, Op.TAN, Op.SINH, Op.COSH, Op.TANH, Op.ASIN,
          Op.ACOS, Op.ATAN, Op.RE, Op.IM, Op.ARG, Op.ABS, Op.CONJ);

  private Functions() {}

  /** Every function's name, with those that the compiler expands. */
  public static List<String> names() {
    List<String> names = new ArrayList<>();
    OPS.forEach(op -> names.add(name(op)));
    names.addAll(List.of("bar", "diff", "critical", "roots"));
    return names;
  }

  static Expr apply(String name, Expr argument) {
    if (name.equals("bar") || name.equals("conj")) {
      return argument.type() == Type.REAL ? complex(argument) : argument.apply(Op.CONJ);
    }
    return argument.apply(OPS.get(names().indexOf(name)));
  }

  static Expr realPart(Expr value) {
    return value.type() == Type.REAL ? value : value.apply(Op.RE);
  }

  /** The same number, of complex type. */
  static Expr complex(Expr value) {
    return value.type() == Type.REAL ? Expr.pair(value, Expr.ZERO) : value;
  }

  private static String name(Op op) {
    return switch (op) {
      case ASIN -> "arcsin";
      case ACOS -> "arccos";
      case ATAN -> "arctan";
      default -> op.name().toLowerCase(Locale.ROOT);
    };
  }
}
