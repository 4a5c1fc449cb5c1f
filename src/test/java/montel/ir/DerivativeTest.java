package montel.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import java.util.Map;
import montel.ir.pass.Derivative;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import montel.script.Compiler;
import montel.script.ScriptGenerator;
import org.junit.jupiter.api.Test;

class DerivativeTest {
  private static final Variable Z = Variable.local("z", Type.COMPLEX);
  private static final Complex POINT = new Complex(0.37, -0.58);
  private static final double STEP = 1e-6;

  private static Expr parse(String formula) {
    List<Statement> body =
        Compiler.compile("report " + formula).orThrow().dynamicalProgram().body();
    return Statements.expression(body.get(body.size() - 1));
  }

  private static Complex at(Expr expr, Complex z) {
    Evaluator<Complex> evaluator = new Evaluator<>(DoubleArithmetic.INSTANCE, List.of(expr));
    evaluator.evaluate(variable -> variable.equals(Z) ? z : new Complex(0.21, 0.43));
    return evaluator.result(0);
  }

  private static void assertSlope(Expr expr, Complex direction, Complex slope, String formula) {
    Complex step = direction.times(STEP);
    Complex rise = at(expr, POINT.plus(step)).minus(at(expr, POINT.minus(step)));
    assertEquals(0, rise.times(0.5 / STEP).minus(slope).abs() / (1 + slope.abs()), 1e-7, formula);
  }

  @Test
  void agreesWithDifferencesAlongBothAxes() {
    for (int seed = 0; seed < 400; seed++) {
      // A modulus has no derivative where its argument is 0.
      String formula = new ScriptGenerator(seed).anyExpression(3).replace("z - z", "z - c");
      Expr expr = parse(formula);
      assertSlope(expr, Complex.ONE, at(Derivative.of(expr, Z), POINT), formula);
      Expr upward = Derivative.along(expr, Map.of(Z, Expr.I));
      assertSlope(expr, new Complex(0, 1), at(upward, POINT), formula);
    }
  }

  @Test
  void aHolomorphicFormulaHasOneDerivativeForEveryDirection() {
    Complex direction = new Complex(0.6, 0.8);
    for (int seed = 0; seed < 200; seed++) {
      String formula = new ScriptGenerator(seed).holomorphicExpression(3) + " + z^z";
      Expr expr = parse(formula);
      assertSlope(expr, direction, at(Derivative.of(expr, Z), POINT).times(direction), formula);
    }
  }

  @Test
  void whatDoesNotMoveHasTheDerivativeZeroItself() {
    assertSame(Expr.ZERO, Derivative.of(parse("sin(c)^2 + 1"), Z));
  }
}
