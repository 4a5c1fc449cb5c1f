package montel.ir.pass;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * The pass for distance estimation: a finished pixel's distance to the boundary. For the quantity q
 * whose test ended the loop, it is g/|∇ ln|q||, where g is ln|q| if q grew large, and else twice
 * the logarithm of q's last contraction. For a polynomial that is Milnor's estimate,
 * |z|·ln|z|/|dz|.
 */
public final class DistanceMeasure {
  /** The distance, in pixels, of a point with no boundary near: beyond any picture. */
  private static final Expr FAR = Expr.number(1e6);

  private static final Variable DISTANCE = Variable.local("#distance", Type.REAL);

  private final Tangents across;
  private final Tangents upward;
  private final boolean isHolomorphic;

  /** Whether the count is made of several orbits' counts. Their boundaries are then all drawn. */
  private final boolean joinsCounts;

  /** A simple condition of a loop, and the quantity that it tests. */
  private record TestedQuantity(Expr holds, Expr quantity) {}

  private DistanceMeasure(List<Statement> body) {
    Set<Variable> tested = new LinkedHashSet<>();
    Statements.countedLoops(body).forEach(loop -> tested.addAll(loop.until().reads()));
    Set<Variable> active = Tangents.between(Set.of(Variable.POINT), body, tested);
    isHolomorphic = Tangents.areHolomorphic(active, body);
    joinsCounts = Statements.read(body).contains(Variable.COUNT);
    across = new Tangents(active, "dx");
    upward = new Tangents(isHolomorphic ? Set.of() : active, "dy");
  }

  /** The same program, which then sets SHADE to the distance in pixel widths. */
  public static Program apply(Program program) {
    return new Program(new DistanceMeasure(program.body()).measured(program.body()));
  }

  private List<Statement> measured(List<Statement> body) {
    Expr pixel = Variable.PIXEL.read();
    List<Statement> result = new ArrayList<>(List.of(new Assign(DISTANCE, FAR)));
    result.addAll(across.seed(Variable.POINT, pixel));
    result.addAll(upward.seed(Variable.POINT, Expr.pair(Expr.ZERO, pixel)));
    result.addAll(
        Statements.rewrite(
            upward.carry(across.carry(body)),
            statement ->
                statement instanceof Loop loop && loop.counted()
                    ? measured(loop)
                    : List.of(statement)));
    Expr distance = DISTANCE.read();
    // A derivative that has overflowed leaves NaN, which means that the boundary is here.
    Expr beyond = Expr.of(Op.LESS_EQUAL, FAR, distance).select(FAR, Expr.ZERO);
    result.add(new Assign(Variable.SHADE, distance.less(FAR).select(distance, beyond)));
    return result;
  }

  private List<Statement> measured(Loop loop) {
    List<Statement> body = new ArrayList<>(loop.body());
    Expr distance = FAR;
    for (TestedQuantity test : tests(loop.until())) {
      Expr size = test.quantity.apply(Op.ABS);
      Expr growth = size.realLog();
      if (test.holds.op() != Op.ESCAPES) {
        Variable now = Variable.local("#size" + body.size(), Type.REAL);
        Variable before = Variable.local("#sizeBefore" + body.size(), Type.REAL);
        body.add(new Assign(before, now.read()));
        body.add(new Assign(now, test.quantity.apply(Op.NORM)));
        Expr contraction = before.read().over(now.read()).realLog().apply(Op.ABS);
        growth = Expr.ONE.less(size).select(growth, contraction);
      }
      distance = test.holds.select(growth.apply(Op.ABS).over(gradient(test.quantity)), distance);
    }
    Expr nearest = DISTANCE.read().less(distance).select(DISTANCE.read(), distance);
    return List.of(loop.withBody(body), new Assign(DISTANCE, joinsCounts ? nearest : distance));
  }

  private List<TestedQuantity> tests(Expr until) {
    List<TestedQuantity> tests = new ArrayList<>();
    for (Expr node : Node.postOrder(List.of(until))) {
      if (node.type() == Type.TRUTH && node.arg(0).type() != Type.TRUTH) {
        Expr quantity = node.arg(across.of(node.arg(0)).equals(Expr.ZERO) ? 1 : 0);
        if (!across.of(quantity).equals(Expr.ZERO)) {
          tests.add(new TestedQuantity(node, quantity));
        }
      }
    }
    return tests;
  }

  /** |∇ ln|q||, per pixel. */
  private Expr gradient(Expr quantity) {
    Expr up = isHolomorphic ? across.of(quantity, Expr.I::times) : upward.of(quantity);
    return Expr.pair(
            across.of(quantity).over(quantity).apply(Op.RE), up.over(quantity).apply(Op.RE))
        .apply(Op.ABS);
  }
}
