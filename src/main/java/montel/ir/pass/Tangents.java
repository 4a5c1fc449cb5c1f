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

/** The derivative pass over statements: beside each moving variable, its rate of change. */
public final class Tangents {
  private final Set<Variable> moving;
  private final String suffix;
  private final Map<Variable, Expr> rates = new HashMap<>();

  /** The suffix tells these rates from those along another direction. */
  public Tangents(Set<Variable> moving, String suffix) {
    this.moving = moving;
    this.suffix = suffix;
    moving.forEach(variable -> rates.put(variable, rate(variable).read()));
  }

  /** The variables that depend on the sources, and on which the results depend. */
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
    Set<Variable> moving = reach(results, needs);
    moving.retainAll(reach(sources, feeds));
    return moving;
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

  /** Whether every moving variable is holomorphic in the others: then one direction tells all. */
  public static boolean areHolomorphic(Set<Variable> moving, List<Statement> statements) {
    for (Statement statement : Statements.flatten(statements)) {
      if (statement instanceof Assign assign
          && moving.contains(assign.target())
          && !Holomorphy.isHolomorphic(assign.value(), moving)) {
        return false;
      }
    }
    return true;
  }

  /** The variable that holds a moving variable's rate. */
  public Variable rate(Variable variable) {
    return Variable.local(variable.name() + "#" + suffix, variable.type());
  }

  /** An expression's rate; {@link Expr#ZERO} itself if nothing in it moves. */
  public Expr of(Expr expr) {
    return Derivative.along(expr, rates);
  }

  /** An expression's rate if each variable's were changed so. */
  public Expr of(Expr expr, UnaryOperator<Expr> change) {
    Map<Variable, Expr> changed = new HashMap<>();
    rates.forEach((variable, rate) -> changed.put(variable, change.apply(rate)));
    return Derivative.along(expr, changed);
  }

  /** Sets one variable's rate, and all the others to zero. */
  public List<Statement> seed(Variable source, Expr speed) {
    List<Statement> statements = new ArrayList<>();
    for (Variable variable : moving) {
      statements.add(new Assign(rate(variable), variable.equals(source) ? speed : Expr.ZERO));
    }
    return statements;
  }

  /** The same statements, keeping the rates up to date. */
  public List<Statement> carry(List<Statement> statements) {
    return Statements.rewrite(
        statements,
        statement ->
            statement instanceof Assign assign && moving.contains(assign.target())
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
