package montel.sweep;

import montel.ir.Interpreter;
import montel.ir.Variable;

/** What is compared of a pixel. */
record Outcome(int count, int flag) {
  static Outcome of(Interpreter<?> run) {
    return new Outcome(run.whole(Variable.COUNT), run.whole(Variable.FLAG));
  }

  @Override
  public String toString() {
    return flag == 0 ? Integer.toString(count) : count + " flag " + flag;
  }
}
