package montel.script.lowering;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.pass.CycleDetector;
import montel.script.CompileError;
import montel.script.Diagnostics;
import montel.script.grammar.CdLexer;
import montel.script.grammar.CdParser.RelationContext;
import montel.script.syntax.Tokens;

/**
 * Lowers comparisons and the verbs, and collects the statements that {@code stops} and {@code
 * cycles} add to a loop.
 */
final class ConditionLowering {
  /** The statements by which a loop remembers earlier values. */
  static final class LoopHistory {
    final List<Statement> beforeLoop = new ArrayList<>();
    final List<Statement> beforeBody = new ArrayList<>();
    final List<Statement> afterBody = new ArrayList<>();
    private final Map<Expr, Expr> stops = new HashMap<>();
    private final Map<Expr, Expr> cycles = new HashMap<>();
  }

  private final Scope scope;
  private final Diagnostics diagnostics;
  private final List<LoopHistory> openLoops = new ArrayList<>();

  /** For each value, whether the last loop that watched it saw it cycle. */
  private final Map<Expr, Expr> cycled = new HashMap<>();

  ConditionLowering(Scope scope, Diagnostics diagnostics) {
    this.scope = scope;
    this.diagnostics = diagnostics;
  }

  void enterLoop() {
    openLoops.add(new LoopHistory());
  }

  LoopHistory leaveLoop() {
    return openLoops.remove(openLoops.size() - 1);
  }

  boolean isInLoop() {
    return !openLoops.isEmpty();
  }

  /** What a value does: escapes, vanishes, stops or cycles. */
  Expr behaviour(RelationContext phrase, Expr value) {
    int verb = phrase.verb.getType();
    if (verb == CdLexer.ESCAPES) {
      return Expr.of(Op.ESCAPES, value, Variable.MAX_RADIUS.read());
    }
    if (verb == CdLexer.VANISHES) {
      return Expr.of(Op.WITHIN, value, Variable.MIN_RADIUS.read());
    }
    Expr earlier = verb == CdLexer.CYCLES ? cycled.get(value) : null;
    if (!isInLoop() && earlier != null) {
      return earlier;
    }
    if (!isInLoop()) {
      throw new CompileError(
          phrase,
          ("\"" + Tokens.word(phrase.verb) + "\" compares the iterations of a loop,")
              + " so it belongs inside \"iterate … until\" or \"do … until\"."
              + (verb == CdLexer.STOPS ? " After the loop, test the limit, as in \"z = 1\"." : ""));
    }
    LoopHistory loop = openLoops.get(openLoops.size() - 1);
    return verb == CdLexer.STOPS
        ? loop.stops.computeIfAbsent(value, same -> stops(value, loop))
        : loop.cycles.computeIfAbsent(value, same -> cycles(value, loop));
  }

  static Expr escapesPast(Expr value, Expr radius) {
    Expr least = Variable.MAX_RADIUS.read();
    return Expr.of(Op.ESCAPES, value, Terms.larger(radius.apply(Op.ABS), least));
  }

  private Expr stops(Expr value, LoopHistory loop) {
    Variable earlier = scope.temporary("earlier", value.type());
    loop.beforeBody.add(new Assign(earlier, value));
    return equal(value, earlier.read());
  }

  private Expr cycles(Expr value, LoopHistory loop) {
    CycleDetector detector =
        new CycleDetector(value, Variable.EPSILON.read(), scope.temporary("cycle", Type.REAL));
    loop.beforeLoop.addAll(detector.start());
    loop.beforeLoop.add(new Assign(scope.period, Expr.ZERO));
    loop.afterBody.addAll(detector.step(List.of(new Assign(scope.period, detector.period()))));
    cycled.put(value, detector.found());
    return detector.found();
  }

  Expr comparison(RelationContext phrase, Expr left, Expr right) {
    int verb = phrase.verb.getType();
    if (verb == CdLexer.EQUAL) {
      return equal(left, right);
    }
    boolean signed = left.type() == Type.REAL && right.type() == Type.REAL;
    if (!signed && (isNotPositive(left) || isNotPositive(right))) {
      String complex = diagnostics.quote(left.type() == Type.REAL ? phrase.right : phrase.left);
      diagnostics.warn(
          phrase,
          ("\"" + complex + "\" is complex, so this compares moduli and ignores signs.")
              + (" To compare its real part, write re(" + complex + ")."));
    }
    Expr a = signed ? left : left.apply(Op.ABS);
    Expr b = signed ? right : right.apply(Op.ABS);
    return switch (verb) {
      case CdLexer.LESS -> a.less(b);
      case CdLexer.GREATER -> b.less(a);
      case CdLexer.LESS_EQUAL -> Expr.of(Op.LESS_EQUAL, a, b);
      default -> Expr.of(Op.LESS_EQUAL, b, a);
    };
  }

  private static Expr equal(Expr a, Expr b) {
    return Expr.of(Op.WITHIN, a.minus(b), Variable.EPSILON.read());
  }

  /** Whether this is written as zero or a negative constant, such as −1/2 or −2π. */
  private static boolean isNotPositive(Expr value) {
    Expr first = value;
    while (first.op() == Op.MUL || first.op() == Op.DIV) {
      first = first.arg(0);
    }
    BigDecimal literal = Literals.signed(first);
    boolean signSaysSo = literal == null ? first.op() == Op.NEG : literal.signum() <= 0;
    return signSaysSo && value.type() == Type.REAL && value.reads().isEmpty();
  }
}
