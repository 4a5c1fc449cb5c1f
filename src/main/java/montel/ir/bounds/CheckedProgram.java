package montel.ir.bounds;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.either;
import static montel.ir.Terms.isFinite;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.not;
import static montel.ir.Terms.product;
import static montel.ir.Terms.size;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Effect;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * The pass that makes a program check its own doubles. Beside each variable that bears on the
 * result it carries an {@link ErrorBound}, and it sets {@link Variable#RISK}. The program's own
 * statements stay as they are, so it computes the same bits.
 */
public final class CheckedProgram {
  /** The risk of a result that is right, but whose neighbours in the picture may well not be. */
  public static final int MARGINAL = 1;

  /** The risk of a result that may be wrong. */
  public static final int GLITCH = 2;

  /** Input: a pixel's narrowest extent. */
  public static final Variable EXTENT = Variable.input("#extent", Type.REAL);

  /** Input: the error of the point's two parts, beyond their own rounding. */
  public static final Variable POINT_ERROR = Variable.input("#pointError", Type.COMPLEX);

  /** Input: the error, in pixels, past which one that is growing again is marginal. */
  public static final Variable MARGINAL_ERROR = Variable.input("#marginalError", Type.REAL);

  /**
   * An attracting orbit piles up 1/(1 − |multiplier|) roundings; this many would take a multiplier
   * within 4e-6 of 1.
   */
  private static final Expr REGROWTH = Expr.number(0x1p18);

  /** If no margin is within this many errors, fewer than one pixel in a million is near a tie. */
  private static final double MARGINAL_TIE = 0x1p20;

  /**
   * Positive once the true orbit has divided by zero or gone to infinity. There is nothing to check
   * after that.
   */
  private static final Variable UNDEFINED = Variable.local("#undefined", Type.REAL);

  /**
   * So many more squarings take an overflow past the range of big floats too. A repeat that ends
   * sooner is a glitch.
   */
  private static final Expr SETTLED = Expr.number(12);

  private static final String NEW = "#new";

  private final Primitives primitives = new Primitives();
  private final Set<Variable> relevant;
  private final Set<Variable> discrete;

  private final Set<Variable> decisive;

  private CheckedProgram(Program program) {
    decisive = Statements.feeding(Set.of(Variable.COUNT, Variable.FLAG), program.body());
    relevant =
        Statements.feeding(Set.of(Variable.COUNT, Variable.FLAG, Variable.VALUE), program.body());
    discrete = DiscreteVariables.of(program);
  }

  public static Program of(Program program) {
    return new CheckedProgram(program).check(program.body());
  }

  /**
   * The far cheaper check that the fast kernel makes: the risk is MARGINAL if a loop ends with a
   * value that is not finite among those that it tests, other than by {@link Divergence}.
   */
  public static Program checkingOverflow(Program program) {
    return new Program(
        Statements.rewrite(
            program.body(),
            statement -> {
              if (!(statement instanceof Loop loop)) {
                return List.of(statement);
              }
              List<Variable> tested = new ArrayList<>(loop.until().reads());
              tested.retainAll(Statements.assigned(loop.body()));
              Expr diverges = Divergence.overflows(loop.body(), loop.until(), variable -> true);
              Expr overflows = both(not(isFinite(size(tested, Variable::read))), not(diverges));
              return List.of(loop, new Assign(Variable.RISK, atLeast(MARGINAL, overflows)));
            }));
  }

  /** Whether a variable is one that this pass has added. */
  public static boolean isBookkeeping(Variable variable) {
    return variable.equals(Variable.RISK)
        || variable.equals(UNDEFINED)
        || variable.equals(GlitchTest.IS_UNSTABLE)
        || variable.name().endsWith(NEW)
        || ErrorBound.isDeviation(variable);
  }

  /** Loop-free statements of a checked program, as they were before. */
  public static List<Statement> withoutChecks(List<Statement> statements) {
    return statements.stream()
        .filter(
            statement -> !(statement instanceof Assign assign && isBookkeeping(assign.target())))
        .toList();
  }

  private Program check(List<Statement> body) {
    Expr rounding =
        Expr.number(RoundingError.UNIT).times(Magnitude.PARTS.of(Variable.POINT.read()));
    List<Statement> checked = new ArrayList<>();
    checked.add(
        new Assign(
            ErrorBound.tangentOf(Variable.POINT),
            EXTENT.read().times(ErrorBound.GENERIC_DIRECTION)));
    checked.add(new Assign(ErrorBound.errorOf(Variable.POINT), rounding.plus(POINT_ERROR.read())));
    checked.addAll(block(body, TRUE, false));
    checked.add(raiseUnsettled());
    if (isSmooth(Variable.VALUE)) {
      Transition identity =
          new Transition(Map.of(Variable.VALUE, Variable.VALUE.read()), List.of(), this::isSmooth);
      Expr isInaccurate = new GlitchTest(bound(identity), identity).isInaccurate(Variable.VALUE);
      checked.add(
          new Assign(Variable.RISK, atLeast(GLITCH, isInaccurate.and(isZero(UNDEFINED.read())))));
    }
    return new Program(checked);
  }

  /** Checks statements, and an expression that is evaluated after them. */
  private List<Statement> block(List<Statement> statements, Expr after, boolean isLoopBody) {
    List<Statement> checked = new ArrayList<>();
    List<Statement> loopFree = new ArrayList<>();
    for (Statement statement : statements) {
      if (Statements.isLoopFree(List.of(statement))) {
        loopFree.add(statement);
        continue;
      }
      checked.addAll(
          transition(loopFree, isDecisive(statement) ? evaluatedBefore(statement) : TRUE, false));
      loopFree.clear();
      if (statement instanceof Loop loop && loop.counted()) {
        // This loop sets the count anew, and may not depend on what was unstable or undefined.
        checked.add(new Assign(GlitchTest.IS_UNSTABLE, ZERO));
        checked.add(raiseUnsettled());
        checked.add(new Assign(UNDEFINED, ZERO));
      }
      checked.add(compound(statement));
    }
    checked.addAll(transition(loopFree, after, isLoopBody));
    return checked;
  }

  private boolean isDecisive(Statement statement) {
    return !Collections.disjoint(decisive, Statements.assigned(List.of(statement)));
  }

  private static Expr evaluatedBefore(Statement statement) {
    if (statement instanceof Repeat repeat) {
      return repeat.times().apply(Op.TRUNC);
    }
    return statement instanceof If branch ? branch.condition() : TRUE;
  }

  private Statement compound(Statement statement) {
    if (statement instanceof If branch) {
      return new If(
          branch.condition(),
          block(branch.then(), TRUE, false),
          block(branch.otherwise(), TRUE, false));
    }
    if (statement instanceof Repeat repeat) {
      return new Repeat(repeat.times(), loopBody(repeat.body(), TRUE, ONE));
    }
    Loop loop = (Loop) statement;
    return loop.withBody(loopBody(loop.body(), isDecisive(loop) ? loop.until() : TRUE, SETTLED));
  }

  /** Each iteration in which a divergent orbit overflows adds the weight to {@link #UNDEFINED}. */
  private List<Statement> loopBody(List<Statement> statements, Expr until, Expr weight) {
    List<Statement> body = new ArrayList<>();
    Expr overflows = Divergence.overflows(statements, until, this::isSmooth);
    if (!overflows.equals(FALSE)) {
      body.add(new Assign(UNDEFINED, UNDEFINED.read().plus(overflows.select(weight, ZERO))));
    }
    body.addAll(block(statements, until, true));
    return body;
  }

  private static Statement raiseUnsettled() {
    Expr count = UNDEFINED.read();
    return new Assign(Variable.RISK, atLeast(GLITCH, ZERO.less(count).and(count.less(SETTLED))));
  }

  /** The checks read the old values, so they come before the statements. */
  private List<Statement> transition(List<Statement> statements, Expr after, boolean isLoopBody) {
    Map<Variable, Expr> effect = Effect.of(statements);
    Map<Variable, Expr> updates = new LinkedHashMap<>(effect);
    updates.keySet().retainAll(relevant);
    updates.replaceAll((variable, value) -> primitives.of(value));
    Expr condition = primitives.of(after.substitute(effect));
    ErrorBound bound = bound(new Transition(updates, List.of(condition), this::isSmooth));

    Transition deciding = bound.transition.restrictedTo(decisive, true);
    GlitchTest test = new GlitchTest(bound, deciding);
    Map<Variable, Expr> changes = bound.deviations();
    changes.putAll(test.newErrors());
    List<Variable> outputs = bound.transition.outputs();
    Expr damping =
        isLoopBody
            ? ErrorBound.damping(
                size(outputs, bound.transition::update), size(outputs, bound::newTangent))
            : ONE;
    changes.replaceAll((variable, value) -> product(damping, value));

    Expr dividesByZero = Overflow.dividesByZero(deciding);
    // An infinity that is used up at once, as in 1/|z| < 3, leaves the orbit to be checked.
    Expr isLost = both(dividesByZero, not(isFinite(size(deciding.outputs(), deciding::update))));
    changes.put(UNDEFINED, isLost.select(SETTLED, UNDEFINED.read()));
    Expr isUndefined = either(ZERO.less(UNDEFINED.read()), dividesByZero);

    changes.put(
        Variable.RISK, isUndefined.select(Variable.RISK.read(), risk(bound, deciding, test)));
    if (isLoopBody) {
      changes.put(GlitchTest.IS_UNSTABLE, test.isUnstable());
    }

    List<Statement> checked = new ArrayList<>();
    changes.forEach((variable, value) -> checked.add(new Assign(variable.derived(NEW), value)));
    changes.keySet().forEach(v -> checked.add(new Assign(v, v.derived(NEW).read())));
    checked.addAll(statements);
    return checked;
  }

  private static Expr risk(ErrorBound bound, Transition deciding, GlitchTest test) {
    Expr hasRegrown = FALSE;
    for (Variable variable : deciding.outputs()) {
      Expr rounding = size(bound.newRounding(variable));
      if (!rounding.equals(ZERO)) {
        hasRegrown =
            either(hasRegrown, REGROWTH.times(rounding).less(size(bound.newError(variable))));
      }
    }
    Expr isMarginal =
        either(
            both(test.errorExceeds(MARGINAL_ERROR.read()), hasRegrown),
            test.isNearTie(MARGINAL_TIE));
    return test.isGlitch()
        .select(
            Expr.number(GLITCH),
            atLeast(MARGINAL, isMarginal.and(isZero(GlitchTest.IS_UNSTABLE.read()))));
  }

  private static Expr atLeast(int risk, Expr condition) {
    Expr before = Variable.RISK.read();
    return both(condition, before.less(Expr.number(risk))).select(Expr.number(risk), before);
  }

  private static ErrorBound bound(Transition transition) {
    ExactZeros exactZeros = new ExactZeros(transition);
    return new ErrorBound(
        transition,
        Evaluation.AS_WRITTEN,
        Magnitude.PARTS,
        update -> exactZeros.of(update).select(ZERO, ErrorBound.UNDERFLOW));
  }

  private boolean isSmooth(Variable variable) {
    return variable.equals(Variable.POINT) || (!variable.isInput() && !discrete.contains(variable));
  }
}
