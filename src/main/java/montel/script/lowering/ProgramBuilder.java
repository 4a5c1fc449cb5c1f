package montel.script.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;
import montel.script.Plane;
import org.jspecify.annotations.Nullable;

/** Makes the program of each plane, and of each probe, from a script's lowered statements. */
public final class ProgramBuilder {
  private static final Variable REPORTED = Variable.local("#reported", Type.REAL);

  private final Scope scope;
  private final Calculus calculus;
  private final List<Statement> statements;

  public ProgramBuilder(Scope scope, Calculus calculus, List<Statement> statements) {
    this.scope = scope;
    this.calculus = calculus;
    this.statements = statements;
  }

  /** The condition of a branch that is taken only in this plane. */
  static Expr marker(Plane plane) {
    return Variable.input("#in:" + plane.key(), Type.TRUTH).read();
  }

  /** The condition of a branch that is taken only by the probe with this index. */
  static Expr probeMarker(int index) {
    return Variable.input("#probe:" + index, Type.TRUTH).read();
  }

  public Program drawing(Plane plane) {
    List<Statement> body = resolve(statements, List.of(marker(plane)));
    return complete(plane, calculus.solve(body, body));
  }

  /** Runs from the top to the end of the probe. */
  public Program probe(int index, Plane plane) {
    Expr probe = probeMarker(index);
    List<Statement> body =
        resolve(Objects.requireNonNull(upTo(statements, probe)), List.of(marker(plane), probe));
    return complete(plane, calculus.solve(body, resolve(statements, List.of(marker(plane)))));
  }

  private static List<Statement> resolve(List<Statement> statements, List<Expr> taken) {
    return Statements.rewrite(
        statements,
        statement -> {
          if (statement instanceof If branch && branch.condition().op() == Op.READ) {
            return taken.contains(branch.condition()) ? branch.then() : List.of();
          }
          return List.of(statement);
        });
  }

  /**
   * Cuts off what follows the marked branch; null if there is none. A loop around it stays whole.
   */
  private static @Nullable List<Statement> upTo(List<Statement> statements, Expr marker) {
    for (int i = 0; i < statements.size(); i++) {
      Statement last = upTo(statements.get(i), marker);
      if (last != null) {
        List<Statement> kept = new ArrayList<>(statements.subList(0, i));
        kept.add(last);
        return kept;
      }
    }
    return null;
  }

  private static @Nullable Statement upTo(Statement statement, Expr marker) {
    if (!(statement instanceof If branch) || branch.condition().equals(marker)) {
      boolean holdsMarker =
          Statements.flatten(List.of(statement)).stream()
              .anyMatch(inner -> Statements.expression(inner).equals(marker));
      return holdsMarker ? statement : null;
    }
    List<Statement> then = upTo(branch.then(), marker);
    List<Statement> otherwise = upTo(branch.otherwise(), marker);
    if (then != null) {
      return new If(branch.condition(), then, branch.otherwise());
    }
    return otherwise == null ? null : new If(branch.condition(), branch.then(), otherwise);
  }

  /** Adds the initial values before the body, and the default report after it. */
  private Program complete(Plane plane, List<Statement> body) {
    boolean inParameters = plane == Plane.PARAMETER;
    List<Statement> all = new ArrayList<>(List.of(new Assign(Variable.COUNT, Expr.ONE)));
    all.addAll(start(scope.z, inParameters ? Expr.ZERO : Variable.POINT.read()));
    all.addAll(start(scope.c, (inParameters ? Variable.POINT : Variable.PARAMETER).read()));
    all.addAll(withReport(body));
    return new Program(List.copyOf(all));
  }

  private static List<Statement> start(List<Variable> parts, Expr point) {
    if (parts.size() == 1) {
      return List.of(new Assign(parts.get(0), point));
    }
    boolean isZero = point.equals(Expr.ZERO);
    return List.of(
        new Assign(parts.get(0), isZero ? point : point.apply(Op.RE)),
        new Assign(parts.get(1), isZero ? point : point.apply(Op.IM)));
  }

  /** Reports the final z unless a report has run. */
  private List<Statement> withReport(List<Statement> body) {
    if (body.stream().anyMatch(ProgramBuilder::isReport)) {
      return body;
    }
    List<Statement> result =
        Statements.rewrite(
            body,
            statement ->
                isReport(statement)
                    ? List.of(statement, new Assign(REPORTED, Expr.ONE))
                    : List.of(statement));
    Expr z = Scope.point(scope.z);
    boolean mayReport = Statements.assigned(result).contains(REPORTED);
    Expr value = mayReport ? Expr.ZERO.less(REPORTED.read()).select(Variable.VALUE.read(), z) : z;
    result.add(new Assign(Variable.VALUE, value));
    return result;
  }

  private static boolean isReport(Statement statement) {
    return statement instanceof Assign assign && assign.target().equals(Variable.VALUE);
  }
}
