package montel.script.lowering;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;
import montel.script.CompileError;
import montel.script.Diagnostics;
import montel.script.Plane;
import montel.script.ScriptLimits;
import montel.script.grammar.CdLexer;
import montel.script.grammar.CdParser.AssignmentContext;
import montel.script.grammar.CdParser.BranchContext;
import montel.script.grammar.CdParser.EnumerationContext;
import montel.script.grammar.CdParser.ExpressionContext;
import montel.script.grammar.CdParser.GroupContext;
import montel.script.grammar.CdParser.InPlaneContext;
import montel.script.grammar.CdParser.IterationContext;
import montel.script.grammar.CdParser.LoopContext;
import montel.script.grammar.CdParser.ProbingContext;
import montel.script.grammar.CdParser.ReductionContext;
import montel.script.grammar.CdParser.RepetitionContext;
import montel.script.grammar.CdParser.ReportingContext;
import montel.script.grammar.CdParser.StatementContext;
import montel.script.grammar.CdParser.TargetContext;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/**
 * Lowers statements to the IR. {@code par}, {@code dyn} and {@code probe} become branches on the
 * markers of {@link ProgramBuilder}, which resolves them.
 */
public final class StatementLowering {
  private static final Variable PAIR = Variable.local("#pair", Type.COMPLEX);

  public final FlagTable flags;
  public final Parameters parameters = new Parameters();
  public final Calculus calculus;
  public final List<ProbingContext> probes = new ArrayList<>();

  /**
   * For later warnings: the part of the parse tree that each assignment, and each loop's condition,
   * came from.
   */
  public final Map<Object, ParserRuleContext> origins = new IdentityHashMap<>();

  private final Scope scope;
  private final Diagnostics diagnostics;
  private final ConditionLowering conditions;
  private final ExpressionLowering expressions;
  private final Enumeration enumeration;
  private List<Statement> output = new ArrayList<>();

  public StatementLowering(Scope scope, Diagnostics diagnostics) {
    this.scope = scope;
    this.diagnostics = diagnostics;
    flags = new FlagTable(diagnostics);
    calculus = new Calculus(scope, diagnostics);
    conditions = new ConditionLowering(scope, diagnostics);
    enumeration = new Enumeration(scope);
    expressions = new ExpressionLowering(scope, diagnostics, conditions, calculus, enumeration);
  }

  public List<Statement> lower(List<StatementContext> statements) {
    return collect(() -> statements.forEach(this::statement));
  }

  private List<Statement> collect(Runnable lowering) {
    List<Statement> outer = output;
    List<Statement> inner = new ArrayList<>();
    output = inner;
    lowering.run();
    output = outer;
    return inner;
  }

  private void statement(StatementContext phrase) {
    switch (phrase.start.getType()) {
      case CdLexer.SET, CdLexer.DEFAULT -> assignment((AssignmentContext) phrase);
      case CdLexer.BLOCK, CdLexer.COLON -> group((GroupContext) phrase);
      case CdLexer.IF -> branch((BranchContext) phrase);
      case CdLexer.DO -> loop((LoopContext) phrase);
      case CdLexer.ITERATE -> iteration((IterationContext) phrase);
      case CdLexer.REPEAT -> repetition((RepetitionContext) phrase);
      case CdLexer.FOR -> enumerate((EnumerationContext) phrase);
      case CdLexer.REDUCE -> reduction((ReductionContext) phrase);
      case CdLexer.PROBE -> probe((ProbingContext) phrase);
      case CdLexer.PAR ->
          guarded(ProgramBuilder.marker(Plane.PARAMETER), ((InPlaneContext) phrase).body);
      case CdLexer.DYN ->
          guarded(ProgramBuilder.marker(Plane.DYNAMICAL), ((InPlaneContext) phrase).body);
      case CdLexer.REPORT ->
          emit(Variable.VALUE, number(((ReportingContext) phrase).value), phrase);
      case CdLexer.SUCCEED -> emit(Variable.COUNT, Expr.ONE, phrase);
      case CdLexer.FAIL -> emit(Variable.COUNT, Expr.ZERO, phrase);
      default -> emit(Variable.FLAG, Expr.number(flags.number(phrase.start)), phrase);
    }
  }

  private Expr number(ExpressionContext phrase) {
    Expr value = expressions.number(phrase);
    output.addAll(calculus.takeSeeds());
    return value;
  }

  private Expr condition(ExpressionContext phrase) {
    Expr value = expressions.condition(phrase);
    output.addAll(calculus.takeSeeds());
    return value;
  }

  private void emit(Variable target, Expr value, ParserRuleContext origin) {
    Assign assign =
        new Assign(target, target.type() == Type.REAL ? Functions.realPart(value) : value);
    origins.put(assign, origin);
    output.add(assign);
  }

  private List<Variable> targets(TargetContext phrase) {
    List<Variable> targets = new ArrayList<>();
    phrase.names.forEach(name -> targets.add(scope.target(name)));
    return targets;
  }

  private void assignment(AssignmentContext phrase) {
    List<Variable> targets = targets(phrase.target());
    Expr value = number(phrase.value);
    if (phrase.start.getType() == CdLexer.SET) {
      assign(targets, value, phrase);
      return;
    }
    List<Expr> parts = split(targets, value, phrase);
    for (int i = 0; i < targets.size(); i++) {
      Variable target = targets.get(i);
      Expr initial = scope.isReal ? Functions.realPart(parts.get(i)) : parts.get(i);
      emit(target, parameters.declare(target, initial, phrase), phrase);
    }
  }

  private void assign(List<Variable> targets, Expr value, ParserRuleContext phrase) {
    List<Expr> parts = split(targets, value, phrase);
    for (int i = 0; i < targets.size(); i++) {
      emit(targets.get(i), parts.get(i), phrase);
    }
  }

  /** What each target gets. A pair is evaluated before either of its variables changes. */
  private List<Expr> split(List<Variable> targets, Expr value, ParserRuleContext phrase) {
    if (targets.size() == 2) {
      emit(PAIR, value, phrase);
      return List.of(PAIR.read().apply(Op.RE), PAIR.read().apply(Op.IM));
    }
    if (scope.isReal && TypeInference.holdsPair(value)) {
      diagnostics.warn(
          phrase,
          ("In {real} mode " + targets.get(0).name() + " is real, so it gets only the first part")
              + " of this pair. To keep both, assign a pair, as in \"set (u, v) to …\".");
    }
    return List.of(value);
  }

  private void group(GroupContext phrase) {
    if (phrase.closer.getType() == Token.EOF) {
      diagnostics.warn(
          phrase.start,
          "This block is never closed, so it runs to the end of the script. Add \"end\" where it"
              + " should stop.");
    }
    phrase.sequence().statements.forEach(this::statement);
  }

  private void branch(BranchContext phrase) {
    Expr test = condition(phrase.test);
    List<Statement> then = lower(List.of(phrase.yes));
    output.add(new If(test, then, lower(phrase.no == null ? List.of() : List.of(phrase.no))));
  }

  private void guarded(Expr marker, StatementContext body) {
    output.add(new If(marker, lower(List.of(body)), List.of()));
  }

  private void probe(ProbingContext phrase) {
    if (probes.size() == ScriptLimits.PROBES) {
      throw new CompileError(
          phrase.start, "There are too many probes: the limit is " + ScriptLimits.PROBES + ".");
    }
    probes.add(phrase);
    guarded(ProgramBuilder.probeMarker(probes.size() - 1), phrase.body);
  }

  private void repetition(RepetitionContext phrase) {
    Expr times = Functions.realPart(number(phrase.count));
    output.add(new Repeat(times, lower(List.of(phrase.body))));
  }

  private void enumerate(EnumerationContext phrase) {
    Variable target = scope.target(phrase.name);
    enumeration.open(phrase);
    for (ExpressionContext value : phrase.values) {
      enumeration.add(number(value), value);
    }
    output.addAll(enumeration.closeList());
    output.addAll(enumeration.close(target, lower(List.of(phrase.body))));
  }

  private void reduction(ReductionContext phrase) {
    Variable target = targets(phrase.target()).get(0);
    Expr modulus = Functions.realPart(number(phrase.modulus));
    Expr turns = Functions.realPart(target.read()).over(modulus).apply(Op.TRUNC);
    emit(target, target.read().minus(modulus.times(turns)), phrase);
  }

  private void loop(LoopContext phrase) {
    conditions.enterLoop();
    closeLoop(lower(phrase.sequence().statements), phrase.test, scope.z);
  }

  private void iteration(IterationContext phrase) {
    conditions.enterLoop();
    List<Variable> targets = new ArrayList<>();
    List<Statement> body =
        collect(
            () -> {
              Expr value = number(phrase.value);
              List<Variable> implied =
                  TypeInference.holdsPair(value) ? scope.z : scope.z.subList(0, 1);
              targets.addAll(phrase.target() == null ? implied : targets(phrase.target()));
              assign(targets, value, phrase);
            });
    closeLoop(body, phrase.test, targets);
  }

  private void closeLoop(List<Statement> body, ExpressionContext test, List<Variable> orbit) {
    int firstRead = scope.read.size();
    Expr until = expressions.condition(test);

    ConditionLowering.LoopHistory history = conditions.leaveLoop();
    List<Statement> iteration = new ArrayList<>(history.beforeBody);
    iteration.addAll(body);
    iteration.addAll(calculus.takeSeeds());
    iteration.addAll(history.afterBody);
    warnIfConstant(
        test, new HashSet<>(scope.read.subList(firstRead, scope.read.size())), iteration);
    origins.put(until, test.getParent());
    output.addAll(history.beforeLoop);
    output.add(new Loop(iteration, until, !conditions.isInLoop(), Scope.point(orbit)));
  }

  private void warnIfConstant(ExpressionContext test, Set<String> tested, List<Statement> body) {
    for (Variable variable : Statements.assigned(body)) {
      if (tested.contains(variable.equals(scope.period) ? "period" : variable.name())) {
        return;
      }
    }
    diagnostics.warn(
        test,
        ("Nothing in the loop changes \""
                + diagnostics.quote(test)
                + "\", so it ends at once or never.")
            + " Test a variable that the loop sets, or name one with \"on\", as in \"iterate w^2 on"
            + " w\".");
  }
}
