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
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Text to checked IR. */
public final class Compiler {
  private final Remarks remarks;
  private final Tokens tokens;
  private final Scope scope;
  private final Sentences sentences;
  private final List<Statement> statements;
  private final Programs programs;

  private Compiler(String text, Remarks remarks) {
    this.remarks = remarks;
    tokens = new Tokens(text);
    ScriptContext tree = Syntax.parse(tokens, remarks);
    if (tree.statements.isEmpty()) {
      throw new Refusal(0, 0, "The script is empty. Try " + SyntaxError.EXAMPLE);
    }
    tree.strayEnds.forEach(end -> remarks.warn(end, "This \"end\" closes no block. Remove it."));
    boolean typesAreKnown = tokens.isReal || List.of("z", "c").containsAll(tokens.assigned);
    Set<String> complex = typesAreKnown ? Set.of() : complexNames(text, tokens, tree);
    scope = new Scope(tokens, remarks, complex::contains);
    sentences = new Sentences(scope, remarks);
    statements = sentences.lower(tree.statements);
    programs = new Programs(scope, sentences.calculus, statements);
  }

  /** Never throws, whatever the text. */
  public static Compilation compile(String text) {
    Remarks remarks = new Remarks(text);
    Script script = null;
    try {
      checkLength(text);
      script = new Compiler(text, remarks).script();
    } catch (Refusal refusal) {
      remarks.refuse(refusal);
    }
    return new Compilation(script, remarks.inTextOrder());
  }

  private static void checkLength(String text) {
    if (text.length() > Limits.CHARACTERS) {
      throw new Refusal(
          Limits.CHARACTERS,
          Limits.CHARACTERS + 1,
          "The script is too long: the limit is " + Limits.CHARACTERS + " characters.");
    }
  }

  /** Lowering needs the variables' types, so a draft, whose remarks are dropped, finds them. */
  private static Set<String> complexNames(String text, Tokens tokens, ScriptContext tree) {
    Remarks dropped = new Remarks(text);
    Sentences draft = new Sentences(new Scope(tokens, dropped, name -> true), dropped);
    return Types.complexNames(draft.lower(tree.statements));
  }

  private Script script() {
    Script script =
        new Script(
            scope.plane(),
            programs.drawing(Plane.PARAMETER),
            programs.drawing(Plane.DYNAMICAL),
            Scope.point(scope.z),
            Scope.point(scope.c),
            sentences.flags.all(),
            sentences.parameters.all(statements),
            probes());
    warnIfFlat(script);
    warnIfNotCritical(script);
    return script;
  }

  private List<Probe> probes() {
    List<Probe> probes = new ArrayList<>();
    for (ProbingContext phrase : sentences.probes) {
      String quoted = phrase.title.getText();
      probes.add(
          new Probe(
              quoted.substring(1, quoted.length() - 1),
              phrase.kind == null ? Probe.Kind.COMPLEX : kind(phrase.kind),
              programs.probe(probes.size(), Plane.PARAMETER),
              programs.probe(probes.size(), Plane.DYNAMICAL)));
    }
    return List.copyOf(probes);
  }

  private static Probe.Kind kind(Token token) {
    for (Probe.Kind kind : Probe.Kind.values()) {
      if (kind.name().equalsIgnoreCase(token.getText())) {
        return kind;
      }
    }
    throw new Refusal(token, "A probe is complex, real, integer or rational.");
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
        ParserRuleContext origin = sentences.origins.get(assign);
        if (origin != null) {
          remarks.warn(origin, flatWarning(script.plane(), origin));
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
      ParserRuleContext loop = sentences.origins.get(start.condition());
      if (warning != null && loop != null) {
        remarks.warn(loop.start, warning);
      }
    }
  }

  private String flatWarning(Plane plane, ParserRuleContext origin) {
    return "This replaces the pixel, so the dynamical plane is one flat colour. "
        + (plane == Plane.PARAMETER
            ? "To start only the parameter plane there, write \"par "
                + remarks.quote(origin)
                + "\"."
            : "Use another name for this value.");
  }
}
