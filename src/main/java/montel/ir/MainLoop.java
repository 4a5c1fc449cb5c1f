package montel.ir;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Statement.Loop;

/**
 * The loop that a program is about, read as a map of one complex variable.
 *
 * @param variable stands in the map for the loop's orbit; it is not one of the program's own
 * @param map one pass, in terms of the variable and of values that the loop does not change
 */
public record MainLoop(Loop loop, Variable variable, Expr map) {
  private static final Variable ORBIT = Variable.local("#orbit", Type.COMPLEX);

  /**
   * The last counted loop that moves z, or else the last one. Throws IllegalArgumentException, with
   * the reason in lower case and no period, if there is none or it is no such map.
   */
  public static MainLoop of(List<Statement> statements, Expr z) {
    Loop main = null;
    for (Loop loop : Statements.countedLoops(statements)) {
      main = main == null || loop.orbit().equals(z) || !main.orbit().equals(z) ? loop : main;
    }
    if (main == null) {
      throw new IllegalArgumentException("the script has no \"iterate\" or \"do\" loop");
    }
    return of(main);
  }

  /** Throws as {@link #of(List, Expr)} does. */
  public static MainLoop of(Loop loop) {
    if (!Statements.isStraight(loop.body())) {
      throw new IllegalArgumentException("the script's loop has another loop inside it");
    }
    Map<Variable, Expr> effect = Effect.of(loop.body());
    Expr map = loop.orbit().substitute(effect).substitute(parts(loop.orbit(), ORBIT.read()));
    Set<Variable> reads = map.reads();
    for (Variable variable : reads) {
      if (effect.containsKey(variable)) {
        throw new IllegalArgumentException(
            "the script's loop is not a map of one variable: it also carries "
                + variable.name()
                + " from pass to pass");
      }
    }
    if (!reads.contains(ORBIT) || loop.orbit().substitute(effect).equals(loop.orbit())) {
      throw new IllegalArgumentException("the script's loop does not iterate a map");
    }
    return new MainLoop(loop, ORBIT, map);
  }

  /** The values that an orbit's variables have when the orbit is at the point. */
  public static Map<Variable, Expr> parts(Expr orbit, Expr point) {
    if (orbit.op() == Op.READ) {
      return Map.of(orbit.variable(), orbit.type() == Type.REAL ? point.apply(Op.RE) : point);
    }
    Variable re = orbit.arg(0).reads().iterator().next();
    Variable im = orbit.arg(1).reads().iterator().next();
    return re.equals(im)
        ? Map.of(im, point.apply(Op.IM))
        : Map.of(re, point.apply(Op.RE), im, point.apply(Op.IM));
  }

  /** Whether the way the expression is built proves it holomorphic in the variables. */
  public static boolean isHolomorphic(Expr expr, Set<Variable> variables) {
    Set<Expr> moving = new HashSet<>();
    for (Expr node : Node.postOrder(List.of(expr))) {
      if (node.op() == Op.READ
          ? variables.contains(node.variable())
          : node.type() != Type.TRUTH && node.args().stream().anyMatch(moving::contains)) {
        if (node.type() == Type.REAL || node.op() == Op.CONJ) {
          return false;
        }
        moving.add(node);
      }
    }
    return true;
  }

  /** The derivative of the map. */
  public Expr slope() {
    return Derivative.of(map, variable);
  }
}
