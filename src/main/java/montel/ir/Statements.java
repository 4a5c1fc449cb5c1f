package montel.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;

/** Walks and rewrites of statement lists, shared by the passes. */
public final class Statements {
  private Statements() {}

  /** Every statement at any depth, each before those inside it. */
  public static List<Statement> flatten(List<Statement> statements) {
    List<Statement> all = new ArrayList<>();
    for (Statement statement : statements) {
      all.add(statement);
      if (statement instanceof If branch) {
        all.addAll(flatten(branch.then()));
        all.addAll(flatten(branch.otherwise()));
      } else if (statement instanceof Loop loop) {
        all.addAll(flatten(loop.body()));
      } else if (statement instanceof Repeat repeat) {
        all.addAll(flatten(repeat.body()));
      }
    }
    return all;
  }

  /** The one expression that the statement itself evaluates. */
  public static Expr expression(Statement statement) {
    if (statement instanceof Assign assign) {
      return assign.value();
    }
    if (statement instanceof If branch) {
      return branch.condition();
    }
    return statement instanceof Loop loop ? loop.until() : ((Repeat) statement).times();
  }

  /** The variables that the statements may change. */
  public static Set<Variable> assigned(List<Statement> statements) {
    Set<Variable> variables = new LinkedHashSet<>();
    for (Statement statement : flatten(statements)) {
      if (statement instanceof Assign assign) {
        variables.add(assign.target());
      } else if (statement instanceof Loop loop && loop.counted()) {
        variables.add(Variable.COUNT);
      }
    }
    return variables;
  }

  /** The variables that the statements may read, inputs too. */
  public static Set<Variable> read(List<Statement> statements) {
    Set<Variable> variables = new LinkedHashSet<>();
    for (Statement statement : flatten(statements)) {
      variables.addAll(expression(statement).reads());
    }
    return variables;
  }

  /**
   * The given variables, and all whose values bear on them, through an assignment or a condition.
   */
  public static Set<Variable> feeding(Set<Variable> results, List<Statement> statements) {
    Map<Variable, Set<Variable>> sources = new HashMap<>();
    for (Statement statement : flatten(statements)) {
      Set<Variable> read = expression(statement).reads();
      assigned(List.of(statement))
          .forEach(target -> sources.computeIfAbsent(target, none -> new HashSet<>()).addAll(read));
    }
    Set<Variable> feeding = new HashSet<>(results);
    List<Variable> queue = new ArrayList<>(results);
    for (int i = 0; i < queue.size(); i++) {
      sources.getOrDefault(queue.get(i), Set.of()).stream()
          .filter(feeding::add)
          .forEach(queue::add);
    }
    return feeding;
  }

  /** The loops that set the count, in the order of the text. */
  public static List<Loop> countedLoops(List<Statement> statements) {
    List<Loop> loops = new ArrayList<>();
    for (Statement statement : flatten(statements)) {
      if (statement instanceof Loop loop && loop.counted()) {
        loops.add(loop);
      }
    }
    return loops;
  }

  /** Whether the statements contain only assignments and branches. */
  public static boolean isLoopFree(List<Statement> statements) {
    for (Statement statement : flatten(statements)) {
      if (statement instanceof Loop || statement instanceof Repeat) {
        return false;
      }
    }
    return true;
  }

  /** Replaces each statement, innermost first, by what the rule makes of it. */
  public static List<Statement> rewrite(
      List<Statement> statements, Function<Statement, List<Statement>> rule) {
    List<Statement> result = new ArrayList<>();
    for (Statement statement : statements) {
      Statement inner = statement;
      if (statement instanceof If branch) {
        inner =
            new If(
                branch.condition(),
                rewrite(branch.then(), rule),
                rewrite(branch.otherwise(), rule));
      } else if (statement instanceof Loop loop) {
        inner = loop.withBody(rewrite(loop.body(), rule));
      } else if (statement instanceof Repeat repeat) {
        inner = new Repeat(repeat.times(), rewrite(repeat.body(), rule));
      }
      result.addAll(rule.apply(inner));
    }
    return result;
  }

  /** Replaces every expression, at any depth. */
  public static List<Statement> mapExpressions(
      List<Statement> statements, UnaryOperator<Expr> change) {
    return rewrite(
        statements,
        statement -> List.of(withExpression(statement, change.apply(expression(statement)))));
  }

  private static Statement withExpression(Statement statement, Expr value) {
    if (statement instanceof Assign assign) {
      return new Assign(assign.target(), value);
    }
    if (statement instanceof If branch) {
      return new If(value, branch.then(), branch.otherwise());
    }
    if (statement instanceof Loop loop) {
      return new Loop(loop.body(), value, loop.counted(), loop.orbit());
    }
    return new Repeat(value, ((Repeat) statement).body());
  }
}
