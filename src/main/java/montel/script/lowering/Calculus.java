package montel.script.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.base.InputException;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.analysis.Holomorphy;
import montel.ir.analysis.MainLoop;
import montel.ir.pass.Derivative;
import montel.script.CompileError;
import montel.script.Diagnostics;
import montel.script.ScriptLimits;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Expands {@code diff} and {@code critical} by the derivative pass, within a budget. */
final class Calculus {
  private static final Expr NEWTON_STEPS = Expr.number(64);

  /**
   * Newton's method squares the error, so it stops once a step's square is below this many pixels.
   */
  private static final Expr ACCURACY = Expr.number(1e-12);

  private static final Variable STEP = Variable.local("#newtonStep", Type.COMPLEX);
  private static final Variable STEPS = Variable.local("#newtonSteps", Type.REAL);

  private final Scope scope;
  private final Diagnostics diagnostics;
  private final Map<Variable, ParserRuleContext> searches = new HashMap<>();
  private final List<Statement> seeds = new ArrayList<>();
  private int operations;

  /** The main loop of the plane that is being solved, once a search has needed it. */
  private @Nullable MainLoop main;

  Calculus(Scope scope, Diagnostics diagnostics) {
    this.scope = scope;
    this.diagnostics = diagnostics;
  }

  Expr diff(Expr value, ParserRuleContext phrase) {
    Variable z = scope.z.get(0);
    charge(value, phrase);
    if (!value.reads().contains(z)) {
      diagnostics.warn(
          phrase,
          ("This is 0: diff holds every variable but " + z.name() + " fixed.")
              + (" Write the formula in " + z.name() + " itself between the brackets."));
    } else if (!scope.isReal && !Holomorphy.isHolomorphic(value, Set.of(z))) {
      diagnostics.warn(
          phrase,
          "With re, im, abs, arg or bar of z there is no complex derivative. This is the"
              + " derivative along the real axis.");
    }
    Expr derivative = charge(Derivative.of(value, z), phrase);
    return scope.isReal ? derivative : Functions.complex(derivative);
  }

  /** A variable that {@link #takeSeeds} sets to the seed, and {@link #solve} refines. */
  Expr critical(Expr seed, ParserRuleContext phrase) {
    Variable point = scope.temporary("critical", Type.COMPLEX);
    searches.put(point, phrase);
    seeds.add(new Assign(point, seed));
    return point.read();
  }

  /** The statements that must run before the expressions lowered since the last call. */
  List<Statement> takeSeeds() {
    List<Statement> taken = List.copyOf(seeds);
    seeds.clear();
    return taken;
  }

  /** Puts Newton's method after each seed of one plane's statements. */
  List<Statement> solve(List<Statement> statements, List<Statement> drawing) {
    operations = 0;
    main = null;
    return Statements.rewrite(
        statements,
        statement -> {
          if (statement instanceof Assign seed) {
            ParserRuleContext phrase = searches.get(seed.target());
            if (phrase != null) {
              return List.of(seed, newton(seed.target(), mainLoop(drawing, phrase), phrase));
            }
          }
          return List.of(statement);
        });
  }

  private MainLoop mainLoop(List<Statement> drawing, ParserRuleContext phrase) {
    try {
      main = main != null ? main : MainLoop.of(drawing, Scope.point(scope.z));
      return main;
    } catch (InputException e) {
      throw noCriticalPoint(phrase, String.valueOf(e.getMessage()));
    }
  }

  private static CompileError noCriticalPoint(ParserRuleContext phrase, String reason) {
    return new CompileError(
        phrase, "critical finds a critical point of the main loop's map, but " + reason + ".");
  }

  private Statement newton(Variable point, MainLoop loop, ParserRuleContext phrase) {

    charge(loop.map(), phrase);
    if (Statements.assigned(loop.loop().body()).contains(point)) {
      throw noCriticalPoint(phrase, "here it is inside that loop. Find the point before the loop");
    }
    Expr slope = loop.slope().substitute(Map.of(MainLoop.ORBIT, point.read()));
    Expr secondDerivative = charge(Derivative.of(slope, point), phrase);
    // At a multiple critical point the quotient would be 0/0.
    Expr step =
        Expr.ZERO.less(slope.apply(Op.NORM)).select(slope.over(secondDerivative), Expr.ZERO);
    Expr unsettled = ACCURACY.times(Variable.PIXEL.read()).less(STEP.read().apply(Op.NORM));
    Statement search =
        new Loop(
            List.of(
                new Assign(STEP, step),
                new Assign(point, point.read().minus(STEP.read())),
                new Assign(STEPS, STEPS.read().plus(Expr.ONE))),
            unsettled.and(STEPS.read().less(NEWTON_STEPS)).apply(Op.NOT),
            false,
            point.read());
    // A loop stops at the iteration limit; if that is low, the search needs several.
    Expr rounds = NEWTON_STEPS.over(Variable.ITERATIONS.read()).plus(Expr.ONE);
    return new Repeat(rounds, List.of(new Assign(STEPS, Expr.ZERO), search));
  }

  private Expr charge(Expr expr, ParserRuleContext phrase) {
    operations += Node.postOrder(List.of(expr)).size();
    if (operations > ScriptLimits.DERIVED_OPERATIONS) {
      throw new CompileError(
          phrase,
          "The derivatives are too large: the limit is "
              + ScriptLimits.DERIVED_OPERATIONS
              + " operations in all.");
    }
    return expr;
  }
}
