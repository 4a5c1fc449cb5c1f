package montel.script;

import java.util.List;
import java.util.Map;
import montel.base.InputException;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.ir.analysis.MainLoop;
import montel.ir.pass.PolynomialRoots;
import montel.maps.MapFacts;
import montel.script.grammar.CdParser.ExpressionContext;
import montel.script.grammar.CdParser.ScriptContext;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Warns where a script's one loop has a start or a test that does not suit its map. */
final class MapAdvice {
  /** Longer scripts are not checked, since that would slow their compilation. */
  static final int MAX_TOKENS = 400;

  private final Script script;
  private final MainLoop main;
  private final ParserRuleContext phrase;
  private final Diagnostics diagnostics;

  private MapAdvice(
      Script script, MainLoop main, ParserRuleContext phrase, Diagnostics diagnostics) {
    this.script = script;
    this.main = main;
    this.phrase = phrase;
    this.diagnostics = diagnostics;
  }

  /** The origins have the phrase of each loop, under its condition. */
  static void give(Script script, Map<Object, ParserRuleContext> origins, Diagnostics diagnostics) {
    MainLoop main = holomorphicLoop(script);
    ParserRuleContext phrase = main == null ? null : origins.get(main.loop().until());
    if (main != null && phrase != null) {
      new MapAdvice(script, main, phrase, diagnostics).check();
    }
  }

  private static @Nullable MainLoop holomorphicLoop(Script script) {
    List<Statement> body = script.program(script.plane()).body();
    Loop loop = MainLoop.find(body, script.z());
    for (Statement statement : Statements.flatten(body)) {
      // Another loop might run for long, or be the search of "critical".
      if (statement instanceof Repeat || (statement instanceof Loop && statement != loop)) {
        return null;
      }
    }
    try {
      MainLoop main = MainLoop.of(body, script.z());
      boolean applies =
          main.loop().orbit().op() == Op.READ
              && Node.postOrder(List.of(main.map())).size() <= MAX_TOKENS
              && main.isHolomorphic();
      return applies ? main : null;
    } catch (InputException notAMap) {
      return null;
    }
  }

  private void check() {
    CriticalStart start =
        script.plane() == Plane.PARAMETER
            ? new CriticalStart(script.parameterProgram(), main)
            : null;
    String guess = start == null ? null : start.betterStart();
    // Most scripts start a polynomial well, and are spared the algebra.
    boolean isPolynomial =
        !PolynomialRoots.coefficients(main.map(), MainLoop.ORBIT, ScriptLimits.VALUES).isEmpty();
    MapFacts facts = guess == null && isPolynomial ? null : MapFacts.of(main.map(), MainLoop.ORBIT);
    if (start != null) {
      checkStart(start, guess, facts);
    }
    Expr modulusTest = Expr.of(Op.ESCAPES, script.z(), Variable.MAX_RADIUS.read());
    if (facts != null
        && main.loop().until().equals(modulusTest)
        && main.loop().orbit().equals(script.z())) {
      checkTest(facts);
    }
  }

  private void checkStart(CriticalStart start, @Nullable String guess, @Nullable MapFacts facts) {
    String exact = facts == null ? null : facts.start();
    if (facts != null && exact != null && facts.hasOnlyAsymptoticValues()) {
      if (start.misses(facts)) {
        warnOfStart("at a point that is not its asymptotic value", exact, facts);
      }
    } else if (guess != null) {
      String where = start.isPole ? "at a pole of the map" : "at a point that is not critical";
      warnOfStart(where, exact != null ? exact : guess, facts);
    }
  }

  private void warnOfStart(String where, String better, @Nullable MapFacts facts) {
    String name = main.loop().orbit().variable().name();
    String sentence = "par set " + name + " to " + better + ".";
    int orbits = facts == null ? 0 : facts.orbits();
    diagnostics.warn(
        phrase.start,
        ("The parameter plane starts " + name + " " + where)
            + ", so it does not show where the dynamics changes."
            + (orbits > 1
                ? " The map has " + orbits + " free singular orbits. To follow one, add "
                : " Before the loop, add ")
            + ('"' + sentence + '"'));
    if (phrase.getParent() instanceof ScriptContext whole) {
      int at = phrase.start.getStartIndex();
      diagnostics.offer(new Mend("Add it", at, at, sentence + "\n"));
      String typed = facts == null ? null : facts.typed();
      if (orbits > 1 && typed != null && whole.statements.size() == 1) {
        diagnostics.offer(new Mend("Follow them all", 0, diagnostics.length(), typed));
      }
    }
  }

  private void checkTest(MapFacts facts) {
    List<ExpressionContext> parts = phrase.getRuleContexts(ExpressionContext.class);
    ExpressionContext test = parts.get(parts.size() - 1);
    String direction = facts.direction();
    if (direction != null) {
      diagnostics.warn(
          test,
          "Orbits of this map come back from far out, so a small escape radius gives a false picture."
              + (" They escape when \"" + direction + "\"."));
      diagnostics.offer(Mend.replacing(test.start, test.stop, direction));
    } else if (facts.neverEscapes()) {
      diagnostics.warn(
          test,
          "Infinity attracts no orbit of this map. As for Newton's method, wait until \"z stops\".");
      diagnostics.offer(Mend.replacing(test.start, test.stop, "z stops"));
    }
  }
}
