package montel.kernel;

import java.util.List;
import java.util.Map;
import montel.ir.Program;
import montel.ir.Variable;
import montel.number.Decimal;

/** A proven symmetry. */
public record Symmetry(boolean flipsRe, boolean flipsIm, int valueRe, int valueIm) {
  public static List<Symmetry> of(Program program, Map<Variable, Decimal> inputs) {
    return List.of();
  }
}
