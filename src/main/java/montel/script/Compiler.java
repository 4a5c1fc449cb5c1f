package montel.script;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Variable;
import montel.maps.TypedMap;
import montel.maps.notation.NotationException;
import montel.script.Script.Probe;
import montel.script.grammar.CdParser.ProbingContext;
import montel.script.grammar.CdParser.ScriptContext;
import montel.script.lowering.ProgramBuilder;
import montel.script.lowering.Scope;
import montel.script.lowering.StatementLowering;
import montel.script.lowering.TypeInference;
import montel.script.syntax.MapDetector;
import montel.script.syntax.ScriptParser;
import montel.script.syntax.SyntaxError;
import montel.script.syntax.Tokens;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Text to checked IR. A typed map is first translated to cdScript. */
public final class Compiler {
  private final Diagnostics diagnostics;
  private final Tokens tokens;
  private final Scope scope;
  private final StatementLowering statementLowering;
  private final List<Statement> statements;
  private final ProgramBuilder programBuilder;

  private Compiler(String text, Tokens tokens, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    this.tokens = tokens;
    ScriptContext tree = ScriptParser.parse(tokens, diagnostics);
    if (tree.statements.isEmpty()) {
      throw new CompileError(0, 0, "The script is empty. Try " + SyntaxError.EXAMPLE);
    }
    for (Token end : tree.strayEnds) {
      diagnostics.warn(end, "This \"end\" closes no block. Remove it.");
      diagnostics.offer(new Mend("Remove it", end.getStartIndex(), end.getStopIndex() + 1, ""));
    }
    boolean typesAreKnown = tokens.isReal || List.of("z", "c").containsAll(tokens.assigned);
    Set<String> complex = typesAreKnown ? Set.of() : complexNames(text, tokens, tree);
    scope = new Scope(tokens, diagnostics, complex::contains);
    statementLowering = new StatementLowering(scope, diagnostics);
    statements = statementLowering.lower(tree.statements);
    programBuilder = new ProgramBuilder(scope, statementLowering.calculus, statements);
  }

  /** Never throws, whatever the text. */
  public static Compilation compile(String text) {
    Diagnostics diagnostics = new Diagnostics(text);
    Script script = null;
    try {
      checkLength(text);
      Tokens tokens = new Tokens(text);
      script =
          MapDetector.isMap(tokens)
              ? compileMap(text)
              : new Compiler(text, tokens, diagnostics).checkedScript();
    } catch (CompileError error) {
      diagnostics.report(error);
    }
    return new Compilation(script, diagnostics.inTextOrder());
  }

  /** A map runs as its cdScript, whose positions and warnings would mean nothing to the user. */
  private static Script compileMap(String text) {
    try {
      TypedMap map = new TypedMap(text);
      String script = map.script();
      return new Compiler(script, new Tokens(script), new Diagnostics(script)).script(map);
    } catch (NotationException mistake) {
      throw new CompileError(mistake.start, mistake.end, String.valueOf(mistake.getMessage()));
    } catch (CompileError pastLimit) {
      throw new CompileError(0, text.length(), pastLimit.reason);
    }
  }

  private static void checkLength(String text) {
    if (text.length() > ScriptLimits.CHARACTERS) {
      throw new CompileError(
          ScriptLimits.CHARACTERS,
          ScriptLimits.CHARACTERS + 1,
          "The script is too long: the limit is " + ScriptLimits.CHARACTERS + " characters.");
    }
  }

  /**
   * Lowering needs the variables' types, so they are inferred from a first lowering, whose
   * diagnostics are dropped.
   */
  private static Set<String> complexNames(String text, Tokens tokens, ScriptContext tree) {
    Diagnostics dropped = new Diagnostics(text);
    StatementLowering draft =
        new StatementLowering(new Scope(tokens, dropped, name -> true), dropped);
    return TypeInference.complexNames(draft.lower(tree.statements));
  }

  private Script script(@Nullable TypedMap map) {
    return new Script(
        scope.plane(),
        programBuilder.drawing(Plane.PARAMETER),
        programBuilder.drawing(Plane.DYNAMICAL),
        Scope.point(scope.z),
        Scope.point(scope.c),
        statementLowering.flags.all(),
        statementLowering.parameters.all(statements),
        probes(),
        map);
  }

  private Script checkedScript() {
    Script script = script(null);
    warnIfFlat(script);
    if (tokens.code.size() <= MapAdvice.MAX_TOKENS) {
      MapAdvice.give(script, statementLowering.origins, diagnostics);
    }
    return script;
  }

  private List<Probe> probes() {
    List<Probe> probes = new ArrayList<>();
    for (ProbingContext phrase : statementLowering.probes) {
      String quoted = phrase.title.getText();
      probes.add(
          new Probe(
              quoted.substring(1, quoted.length() - 1),
              phrase.kind == null ? Probe.Format.COMPLEX : format(phrase.kind),
              programBuilder.probe(probes.size(), Plane.PARAMETER),
              programBuilder.probe(probes.size(), Plane.DYNAMICAL)));
    }
    return List.copyOf(probes);
  }

  private static Probe.Format format(Token token) {
    for (Probe.Format format : Probe.Format.values()) {
      if (format.name().equalsIgnoreCase(token.getText())) {
        return format;
      }
    }
    throw new CompileError(token, "A probe is complex, real, integer or rational.");
  }

  /** Warns at the assignment after which no variable depends on the dynamical plane's pixel. */
  private void warnIfFlat(Script script) {
    Set<Variable> varying = new HashSet<>(Set.of(Variable.POINT));
    for (Statement statement : script.dynamicalProgram().body()) {
      if (!(statement instanceof Assign assign)) {
        return;
      }
      if (assign.value().reads().stream().anyMatch(varying::contains)) {
        varying.add(assign.target());
      } else if (varying.remove(assign.target()) && varying.size() == 1) {
        ParserRuleContext origin = statementLowering.origins.get(assign);
        if (origin != null) {
          diagnostics.warn(origin, flatWarning(script.plane(), origin));
          int at = origin.start.getStartIndex();
          if (script.plane() == Plane.PARAMETER) {
            diagnostics.offer(new Mend("Add par", at, at, "par "));
          }
        }
        return;
      }
    }
  }

  private String flatWarning(Plane plane, ParserRuleContext origin) {
    return "This replaces the pixel, so the dynamical plane is one flat colour. "
        + (plane == Plane.PARAMETER
            ? "To start only the parameter plane there, write \"par "
                + diagnostics.quote(origin)
                + "\"."
            : "Use another name for this value.");
  }
}
