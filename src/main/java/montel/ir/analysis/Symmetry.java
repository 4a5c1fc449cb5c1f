package montel.ir.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Program;
import montel.ir.Variable;
import montel.number.Decimal;

/**
 * A reflection or half turn of the plane that provably keeps the count, the flag and the shade, and
 * multiplies the parts of the reported value by the given signs.
 */
public record Symmetry(boolean flipsRe, boolean flipsIm, int valueRe, int valueIm) {
  /** The program's symmetries, given the inputs' values. */
  public static List<Symmetry> of(Program program, Map<Variable, Decimal> inputs) {
    List<Symmetry> found = new ArrayList<>();
    for (int flip = 1; flip < 4; flip++) {
      int value = Parity.ofValue(program, inputs, flip);
      if (value >= 0) {
        found.add(
            new Symmetry(
                Parity.flipsRe(flip),
                Parity.flipsIm(flip),
                Parity.flipsRe(value) ? -1 : 1,
                Parity.flipsIm(value) ? -1 : 1));
      }
    }
    return found;
  }
}
