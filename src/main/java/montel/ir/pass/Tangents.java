package montel.ir.pass;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.analysis.Holomorphy;

/**
 * Forward-mode differentiation of statements: beside each <em>active</em> variable, one that
 * depends on the chosen sources, a new variable carries its rate of change (its tangent).
 */
public final class Tangents {
  private final Set<Variable> active;
  private final String suffix;
  private final Map<Variable, Expr> rates = new HashMap<>();

  /** The suffix tells these rates from those along another direction. */
  public Tangents(Set<Variable> active, String suffix) {
    this.active = active;
    this.suffix = suffix;
    active.forEach(variable -> rates.put(variable, rate(variable).read()));
  }

  /** The active variables: those that depend on the sources, and on which the results depend. */
  public static Set<Variable> between(
      Set<Variable> sources, List<Statement> statements, Set<Variable> results) {
    Map<Variable, Set<Variable>> feeds = new HashMap<>();
    Map<Variable, Set<Variable>> needs = new HashMap<>();
    for (Statement statement : Statements.flatten(statements)) {
      if (statement instanceof Assign assign) {
        for (Variable read : valuesRead(assign.value())) {
          feeds.computeIfAbsent(read, none -> new LinkedHashSet<>()).add(assign.target());
          needs.computeIfAbsent(assign.target(), none -> new LinkedHashSet<>()).add(read);
        }
      }
    }
    Set<Variable> active = reach(results, needs);
    active.retainAll(reach(sources, feeds));
    return active;
  }

  /** What an expression reads outside its conditions, which have no derivative. */
  private static Set<Variable> valuesRead(Expr expr) {
    Set<Expr> conditions = new LinkedHashSet<>(Node.postOrder(List.of(expr)));
    conditions.removeIf(node -> node.type() != Type.TRUTH);
    Set<Variable> variables = new LinkedHashSet<>();
    for (Expr node : Node.postOrder(List.of(expr), conditions)) {
      if (node.op() == Op.READ) {
        variables.add(node.variable());
      }
    }
    return variables;
  }

  private static Set<Variable> reach(Set<Variable> from, Map<Variable, Set<Variable>> edges) {
    Set<Variable> reached = new LinkedHashSet<>(from);
    List<Variable> queue = new ArrayList<>(from);
    for (int i = 0; i < queue.size(); i++) {
      for (Variable next : edges.getOrDefault(queue.get(i), Set.of())) {
        if (reached.add(next)) {
          queue.add(next);
        }
      }
    }
    return reached;
  }

  /**
   * Whether every active variable is holomorphic in the others: then the derivative in one
   * direction gives all.
   */
  public static boolean areHolomorphic(Set<Variable> active, List<Statement> statements) {
    for (Statement statement : Statements.flatten(statements)) {
      if (statement instanceof Assign assign
          && active.contains(assign.target())
          && !Holomorphy.isHolomorphic(assign.value(), active)) {
        return false;
      }
    }
    return true;
  }

  /** The variable that holds an active variable's rate. */
  public Variable rate(Variable variable) {
    return Variable.local(variable.name() + "#" + suffix, variable.type());
  }

  /** An expression's rate; {@link Expr#ZERO} itself if it reads no active variable. */
  public Expr of(Expr expr) {
    return Derivative.along(expr, rates);
  }

  /** An expression's rate, with the function applied to each variable's rate first. */
  public Expr of(Expr expr, UnaryOperator<Expr> change) {
    Map<Variable, Expr> changed = new HashMap<>();
    rates.forEach((variable, rate) -> changed.put(variable, change.apply(rate)));
    return Derivative.along(expr, changed);
  }

  /** Sets one variable's rate, and all the others to zero. */
  public List<Statement> seed(Variable source, Expr speed) {
    List<Statement> statements = new ArrayList<>();
    for (Variable variable : active) {
      statements.add(new Assign(rate(variable), variable.equals(source) ? speed : Expr.ZERO));
    }
    return statements;
  }

  /** The same statements, keeping the rates up to date. */
  public List<Statement> carry(List<Statement> statements) {
    return Statements.rewrite(
        statements,
        statement ->
            statement instanceof Assign assign && active.contains(assign.target())
                ? List.of(new Assign(rate(assign.target()), rateOf(assign)), assign)
                : List.of(statement));
  }

  private Expr rateOf(Assign assign) {
    Expr rate = of(assign.value());
    return assign.target().type() == Type.REAL && rate.type() != Type.REAL
        ? rate.apply(Op.RE)
        : rate;
  }
}
