package montel.ir.analysis;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.base.InputException;
import montel.ir.Effect;
import montel.ir.Expr;
import montel.ir.Interpreter;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.pass.Derivative;
import org.jspecify.annotations.Nullable;

/**
 * The loop that a program is about, read as a map of one complex variable.
 *
 * @param index the loop's place among the program's counted loops
 * @param map one iteration, in terms of {@link #ORBIT} and of values that the loop does not change
 */
public record MainLoop(Loop loop, int index, Expr map) {
  /** Stands in the map for the loop's orbit. */
  public static final Variable ORBIT = Variable.local("#orbit", Type.COMPLEX);

  /** The last counted loop that moves z, or else the last one. */
  public static @Nullable Loop find(List<Statement> statements, Expr z) {
    Loop main = null;
    for (Loop loop : Statements.countedLoops(statements)) {
      main = main == null || rank(loop, z) >= rank(main, z) ? loop : main;
    }
    return main;
  }

  /** A "do" loop has z for its orbit even if it moves only other variables. */
  private static int rank(Loop loop, Expr z) {
    boolean moves = !Collections.disjoint(z.reads(), Statements.assigned(loop.body()));
    return !loop.orbit().equals(z) ? 0 : moves ? 2 : 1;
  }

  /**
   * Throws InputException if there is no loop or it is no such map. The message is a clause,
   * without a period, which the caller makes into a sentence for the user.
   */
  public static MainLoop of(List<Statement> statements, Expr z) {
    Loop loop = find(statements, z);
    if (loop == null) {
      throw new InputException("the script has no \"iterate\" or \"do\" loop");
    }
    return new MainLoop(loop, Statements.countedLoops(statements).lastIndexOf(loop), mapOf(loop));
  }

  private static Expr mapOf(Loop loop) {
    if (!Statements.isLoopFree(loop.body())) {
      throw new InputException("the script's loop has another loop inside it");
    }
    Map<Variable, Expr> effect = Effect.of(loop.body());
    Expr next = loop.orbit().substitute(effect);
    if (next.equals(loop.orbit())) {
      throw new InputException(
          "the script's loop does not move z; name its variable, as in \"iterate w^2 on w\"");
    }
    Expr map = next.substitute(parts(loop.orbit()));
    for (Variable variable : map.reads()) {
      if (effect.containsKey(variable)) {
        throw new InputException(
            "the script's loop is not a map of one variable: it also carries "
                + variable.name()
                + " from iteration to iteration");
      }
    }
    return map;
  }

  /** An orbit's variables in terms of {@link #ORBIT}. */
  private static Map<Variable, Expr> parts(Expr orbit) {
    Expr point = ORBIT.read();
    if (orbit.op() == Op.READ) {
      return Map.of(orbit.variable(), orbit.type() == Type.REAL ? point.apply(Op.RE) : point);
    }
    Variable re = orbit.arg(0).reads().iterator().next();
    Variable im = orbit.arg(1).reads().iterator().next();
    return re.equals(im)
        ? Map.of(im, point.apply(Op.IM))
        : Map.of(re, point.apply(Op.RE), im, point.apply(Op.IM));
  }

  public boolean isHolomorphic() {
    return Holomorphy.isHolomorphic(map, Set.of(ORBIT));
  }

  /** The derivative of the map. */
  public Expr slope() {
    return Derivative.of(map, ORBIT);
  }

  /**
   * Runs a program up to this loop's first iteration. Returns false if it never gets there.
   *
   * @param program this loop's program, or one that a pass made of it
   */
  public <T> boolean enter(Interpreter<T> interpreter, Program program, T point) {
    Loop entered = Statements.countedLoops(program.body()).get(index);
    interpreter.observe((statement, iterations) -> statement != entered);
    return !interpreter.run(program, point);
  }
}
