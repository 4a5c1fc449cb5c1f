package montel.script;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Variable;
import montel.script.Script.Probe;
import montel.script.grammar.CdParser.ProbingContext;
import montel.script.grammar.CdParser.ScriptContext;
import montel.script.lowering.ProgramBuilder;
import montel.script.lowering.Scope;
import montel.script.lowering.StatementLowering;
import montel.script.lowering.TypeInference;
import montel.script.syntax.ScriptParser;
import montel.script.syntax.SyntaxError;
import montel.script.syntax.Tokens;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Text to checked IR. */
public final class Compiler {
  private final Diagnostics diagnostics;
  private final Tokens tokens;
  private final Scope scope;
  private final StatementLowering statementLowering;
  private final List<Statement> statements;
  private final ProgramBuilder programBuilder;

  private Compiler(String text, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    tokens = new Tokens(text);
    ScriptContext tree = ScriptParser.parse(tokens, diagnostics);
    if (tree.statements.isEmpty()) {
      throw new CompileError(0, 0, "The script is empty. Try " + SyntaxError.EXAMPLE);
    }
    tree.strayEnds.forEach(
        end -> diagnostics.warn(end, "This \"end\" closes no block. Remove it."));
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
      script = new Compiler(text, diagnostics).script();
    } catch (CompileError error) {
      diagnostics.report(error);
    }
    return new Compilation(script, diagnostics.inTextOrder());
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

  private Script script() {
    Script script =
        new Script(
            scope.plane(),
            programBuilder.drawing(Plane.PARAMETER),
            programBuilder.drawing(Plane.DYNAMICAL),
            Scope.point(scope.z),
            Scope.point(scope.c),
            statementLowering.flags.all(),
            statementLowering.parameters.all(statements),
            probes());
    warnIfFlat(script);
    warnIfNotCritical(script);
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
        }
        return;
      }
    }
  }

  private void warnIfNotCritical(Script script) {
    CriticalStart start =
        tokens.code.size() <= CriticalStart.MAX_TOKENS ? CriticalStart.of(script) : null;
    if (start != null) {
      String warning = start.warning();
      ParserRuleContext loop = statementLowering.origins.get(start.condition());
      if (warning != null && loop != null) {
        diagnostics.warn(loop.start, warning);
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
