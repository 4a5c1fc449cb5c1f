package montel.script.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.Repeat;
import montel.ir.Statements;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.pass.PolynomialRoots;
import montel.script.CompileError;
import montel.script.ScriptLimits;
import org.antlr.v4.runtime.ParserRuleContext;

/** Lowers {@code for}: its list of values, the {@code roots} among them, and its count. */
final class Enumeration {
  /**
   * The body is written out for each value if that makes at most so many loops. Deep zoom is faster
   * on loops in a row, but each adds to the time that a kernel takes to compile.
   */
  private static final int MAX_LOOPS = 4;

  /** Stands for each root in turn. */
  private static final Variable ROOT = Variable.local("#root", Type.COMPLEX);

  private final Scope scope;
  private final List<Statement> preparation = new ArrayList<>();
  private final List<Variable> values = new ArrayList<>();
  private final Map<Expr, List<Variable>> solved = new HashMap<>();

  /** The roots that the value being lowered runs through, if any. */
  private List<Variable> roots = List.of();

  private boolean isOpen;
  private boolean isInList;

  Enumeration(Scope scope) {
    this.scope = scope;
  }

  void open(ParserRuleContext phrase) {
    if (isOpen) {
      throw new CompileError(phrase.start, "One \"for\" cannot stand inside another.");
    }
    isOpen = true;
    isInList = true;
    preparation.clear();
    values.clear();
    solved.clear();
  }

  Expr roots(Expr polynomial, ParserRuleContext phrase) {
    if (!isInList || !roots.isEmpty() || scope.isReal) {
      throw new CompileError(
          phrase,
          "roots has several values, so it belongs once in an item of a complex \"for\", as in"
              + " \"for z in roots(z^3 - c): … end\".");
    }
    if (!solved.containsKey(polynomial)) {
      List<Expr> coefficients =
          PolynomialRoots.coefficients(polynomial, scope.z.get(0), ScriptLimits.VALUES);
      if (coefficients.size() < 2) {
        throw new CompileError(
            phrase,
            "roots needs a polynomial in z, of a degree from 1 to the limit of "
                + ScriptLimits.VALUES
                + ".");
      }
      PolynomialRoots solver =
          new PolynomialRoots(coefficients, scope.temporary("roots", Type.COMPLEX));
      preparation.addAll(solver.statements);
      solved.put(polynomial, solver.roots);
    }
    roots = solved.getOrDefault(polynomial, List.of());
    return ROOT.read();
  }

  void add(Expr item, ParserRuleContext phrase) {
    for (Variable root : roots.isEmpty() ? List.of(ROOT) : roots) {
      Variable value = scope.temporary("value", Type.COMPLEX);
      preparation.add(new Assign(value, item.substitute(Map.of(ROOT, root.read()))));
      values.add(value);
    }
    roots = List.of();
    if (values.size() > ScriptLimits.VALUES) {
      throw new CompileError(
          phrase, "This \"for\" has too many values: the limit is " + ScriptLimits.VALUES + ".");
    }
  }

  /** The statements that compute all the values. */
  List<Statement> closeList() {
    isInList = false;
    return preparation;
  }

  /** The statements that run the body for each value. */
  List<Statement> close(Variable target, List<Statement> body) {
    isOpen = false;
    List<Statement> result = new ArrayList<>();
    List<Statement> turn = new ArrayList<>(body);
    if (!Statements.countedLoops(body).isEmpty()) {
      keepSlowest(result, turn);
    }
    if (values.size() * Math.max(1, Statements.countedLoops(body).size()) <= MAX_LOOPS
        || values.size() == 1) {
      for (Variable value : values) {
        result.add(assign(target, value));
        // Each copy has loops of its own, since instruments tell loops apart by identity.
        result.addAll(Statements.rewrite(turn, List::of));
      }
      return result;
    }
    turn.add(0, assign(target, values.get(0)));
    for (int i = 1; i < values.size(); i++) {
      turn.add(assign(values.get(i - 1), values.get(i)));
    }
    result.add(new Repeat(Expr.number(values.size()), turn));
    return result;
  }

  private static Statement assign(Variable target, Variable value) {
    return new Assign(target, target.type() == Type.REAL ? Terms.re(value.read()) : value.read());
  }

  /** Leaves the greatest count of any turn, with that turn's shade and reported value. */
  private void keepSlowest(List<Statement> before, List<Statement> turn) {
    List<Variable> outputs = new ArrayList<>(List.of(Variable.SHADE, Variable.CONVERGED));
    if (Statements.assigned(turn).contains(Variable.VALUE)) {
      outputs.add(Variable.VALUE);
    }
    Variable count = scope.temporary("slowest", Type.REAL);
    Variable wasSlower = count.derived("was");
    Expr now = Variable.COUNT.read();
    Expr losesTie = Variable.SHADE.read().less(count.derived(Variable.SHADE.name()).read());
    Expr isFaster = now.less(count.read()).or(Terms.atMost(now, count.read()).and(losesTie));
    before.add(new Assign(count, Expr.number(-1)));
    turn.add(new Assign(wasSlower, isFaster.select(Expr.ONE, Expr.ZERO)));
    for (Variable output : outputs) {
      Variable kept = Variable.local(count.name() + output.name(), output.type());
      turn.add(
          new Assign(output, Expr.ZERO.less(wasSlower.read()).select(kept.read(), output.read())));
      turn.add(new Assign(kept, output.read()));
    }
    turn.add(new Assign(Variable.COUNT, Terms.larger(count.read(), now)));
    turn.add(new Assign(count, now));
  }
}
