package montel.formats.location;

import java.util.ArrayList;
import java.util.List;
import montel.base.InputException;

/** Steps that take turns, written as cdScript. One iteration of its loop is one step. */
final class HybridFormula {
  static final int MAX_STEPS = 32;
  static final int MAX_OPERATIONS = 32;
  static final int MAX_POWER = 1000;

  private final List<FormulaStep> steps = new ArrayList<>();

  /** For each step, the iteration at which the next takes over. */
  private final List<Long> ends = new ArrayList<>();

  private long restart;

  void add(FormulaStep step, int repeats) {
    if (steps.size() == MAX_STEPS) {
      throw new InputException("Its hybrid has more than the limit of " + MAX_STEPS + " formulas.");
    }
    ends.add(length() + repeats);
    steps.add(step);
  }

  /** After the last step the turns start again from the one that is added next. */
  void loopFromHere() {
    restart = length();
  }

  String script() {
    if (steps.size() == 1 && !steps.get(0).expression().isEmpty()) {
      return "iterate " + steps.get(0).expression() + " until z escapes.\n";
    }
    StringBuilder script = new StringBuilder("do\n");
    if (steps.size() == 1) {
      indent(script, "  ", steps.get(0).statements());
    } else {
      writeTurns(script);
    }
    return script.append("until z escapes.\n").toString();
  }

  private void writeTurns(StringBuilder script) {
    for (int i = 0; i < steps.size(); i++) {
      script.append(i == 0 ? "  " : "  else ");
      script.append(i + 1 < steps.size() ? "if turn < " + ends.get(i) + " then " : "");
      List<String> statements = steps.get(i).statements();
      if (statements.size() == 1) {
        indent(script, "", statements);
      } else {
        indent(script.append("block\n"), "    ", statements);
        script.append("  end.\n");
      }
    }
    script.append("  set turn to turn + 1.\n");
    script.append("  if turn >= " + length() + " then set turn to " + restart + ".\n");
  }

  private long length() {
    return ends.isEmpty() ? 0 : ends.get(ends.size() - 1);
  }

  private static void indent(StringBuilder script, String margin, List<String> lines) {
    for (String line : lines) {
      script.append(margin).append(line).append('\n');
    }
  }
}
