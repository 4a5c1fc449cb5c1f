package montel.formats;

import java.util.ArrayList;
import java.util.List;
import montel.formats.Term.Fold;

/** One iteration of an imported formula, built up an operation at a time. It ends by adding c. */
final class Step {
  private static final Term C = new Term("c", Term.Rank.ATOM);
  private static final Term STORED = new Term("w", Term.Rank.ATOM);

  /** An expression longer than this is assigned before it grows further. */
  private static final int LINE = 100;

  private final List<String> statements = new ArrayList<>();
  private Term value = Term.Z;
  private Fold pending = Fold.NONE;

  Step fold(Fold fold) {
    pending = pending.then(fold);
    return this;
  }

  Step power(int exponent) {
    value = operand().power(exponent);
    return this;
  }

  void multiply(Term factor) {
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
  void apply(Term function) {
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

  private Term operand() {
    if (pending.hasAbs() || value.text().length() > LINE) {
      assign(value);
    }
    value = value.fold(pending);
    pending = Fold.NONE;
    return value;
  }

  private void assign(Term term) {
    if (!term.equals(Term.Z)) {
      statements.add("set z to " + term.text() + ".");
    }
    value = Term.Z;
  }
}
