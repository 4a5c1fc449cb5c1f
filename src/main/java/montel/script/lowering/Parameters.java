package montel.script.lowering;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Interpreter;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.number.Complex;
import montel.number.Decimal;
import montel.number.DoubleArithmetic;
import montel.script.CompileError;
import montel.script.Script;
import montel.script.ScriptLimits;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** The {@code default}s of a script. */
public final class Parameters {
  private final Map<Variable, Expr> initials = new LinkedHashMap<>();

  /** The user's value if there is one, else the initial one: an edit changes inputs, not code. */
  Expr declare(Variable variable, Expr initial, ParserRuleContext phrase) {
    initials.putIfAbsent(variable, initial);
    if (initials.size() > ScriptLimits.PARAMETERS) {
      throw new CompileError(
          phrase, "There are too many defaults: the limit is " + ScriptLimits.PARAMETERS + ".");
    }
    return isOverridden(variable)
        .select(Variable.override(variable.name(), variable.type()).read(), initial);
  }

  /** Initial values come from running the script's assignments in order, at the origin. */
  public List<Script.Parameter> all(List<Statement> statements) {
    Interpreter<Complex> interpreter = new Interpreter<>(DoubleArithmetic.INSTANCE, Map.of());
    Map<Variable, Script.Parameter> parameters = new LinkedHashMap<>();
    for (Statement statement : Statements.flatten(statements)) {
      if (parameters.size() < initials.size() && statement instanceof Assign assign) {
        interpreter.execute(List.of(assign));
        Variable target = assign.target();
        if (assign.value().op() == Op.SELECT
            && assign.value().arg(0).equals(isOverridden(target))) {
          Decimal initial = decimal(assign.value().arg(2), interpreter.get(target));
          parameters.putIfAbsent(
              target, new Script.Parameter(target.name(), target.type(), initial));
        }
      }
    }
    return List.copyOf(new ArrayList<>(parameters.values()));
  }

  private static Expr isOverridden(Variable variable) {
    return Expr.ZERO.less(Variable.overridden(variable.name()).read());
  }

  /** A number written as a, bi or a ± bi keeps all of its digits. */
  private static Decimal decimal(Expr initial, Complex rounded) {
    boolean isSum = initial.op() == Op.ADD || initial.op() == Op.SUB;
    Decimal first = literal(isSum ? initial.arg(0) : initial);
    Decimal second = isSum ? literal(initial.arg(1)) : Decimal.ZERO;
    if (first != null && second != null) {
      return initial.op() == Op.SUB ? first.minus(second) : first.plus(second);
    }
    return rounded.isFinite() ? DoubleArithmetic.INSTANCE.decimal(rounded) : Decimal.ZERO;
  }

  private static @Nullable Decimal literal(Expr expr) {
    boolean negative = expr.op() == Op.NEG;
    Expr unsigned = negative ? expr.arg(0) : expr;
    boolean isPair = unsigned.op() == Op.PAIR;
    BigDecimal re = Literals.signed(isPair ? unsigned.arg(0) : unsigned);
    BigDecimal im = isPair ? Literals.signed(unsigned.arg(1)) : BigDecimal.ZERO;
    if (re == null || im == null) {
      return null;
    }
    return negative ? new Decimal(re.negate(), im.negate()) : new Decimal(re, im);
  }
}
