package montel.formats.location;

import java.util.ArrayList;
import java.util.List;
import montel.formats.location.ScriptTerm.SignFold;

/** One iteration of an imported formula, built up an operation at a time. It ends by adding c. */
final class FormulaStep {
  private static final ScriptTerm C = new ScriptTerm("c", ScriptTerm.Precedence.ATOM);
  private static final ScriptTerm STORED = new ScriptTerm("w", ScriptTerm.Precedence.ATOM);

  /** An expression longer than this is assigned before it grows further. */
  private static final int LINE = 100;

  private final List<String> statements = new ArrayList<>();
  private ScriptTerm value = ScriptTerm.Z;
  private SignFold pending = SignFold.NONE;

  FormulaStep fold(SignFold fold) {
    pending = pending.then(fold);
    return this;
  }

  FormulaStep power(int exponent) {
    value = operand().power(exponent);
    return this;
  }

  void multiply(ScriptTerm factor) {
    value = factor.times(operand());
  }

  /** Remembers the value, for {@link #multiplyByStored}. */
  void store() {
    assign(operand());
    statements.add("set " + STORED.text() + " to z.");
  }

  void multiplyByStored() {
    value = operand().times(STORED);
  }

  /** Goes on with an expression in which z is the value so far. */
  void apply(ScriptTerm function) {
    assign(operand());
    value = function;
  }

  /** The step as one expression, if it needs no statements. Otherwise empty. */
  String expression() {
    String last = operand().plus(C).text();
    return statements.isEmpty() ? last : "";
  }

  List<String> statements() {
    String last = "set z to " + operand().plus(C).text() + ".";
    List<String> all = new ArrayList<>(statements);
    all.add(last);
    return all;
  }

  private ScriptTerm operand() {
    if (pending.hasAbs() || value.text().length() > LINE) {
      assign(value);
    }
    value = value.fold(pending);
    pending = SignFold.NONE;
    return value;
  }

  private void assign(ScriptTerm term) {
    if (!term.equals(ScriptTerm.Z)) {
      statements.add("set z to " + term.text() + ".");
    }
    value = ScriptTerm.Z;
  }
}
