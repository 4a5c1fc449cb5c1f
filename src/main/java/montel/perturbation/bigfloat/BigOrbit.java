package montel.perturbation.bigfloat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.wasm.WasmHost;

/** Iterates one loop in big floats, and writes out some values of each iteration as floatexp. */
public interface BigOrbit {
  /**
   * A watched value takes four doubles: its mantissa's two parts, its exponent, and one of padding.
   */
  int WATCHED_BYTES = 4 * Double.BYTES;

  /**
   * In limb code if the formulas allow that, and else by the interpreter. It must be closed.
   *
   * @param values all variables and inputs before the loop
   * @param limbCode the module from {@link LimbCode#instantiate}
   */
  static BigOrbit of(
      BigArithmetic math,
      Map<Variable, Expr> updates,
      List<Expr> watched,
      Map<Variable, BigComplex> values,
      WasmHost host,
      WasmHost.Export limbCode) {
    List<Expr> formulas = new ArrayList<>(watched);
    formulas.addAll(updates.values());
    return Tape.serves(formulas, updates.keySet())
        ? new CompiledOrbit(math, updates, watched, values, host, limbCode)
        : new InterpretedOrbit(math, updates, watched, values, host);
  }

  BigComplex get(Variable variable);

  /** Changes a value that the loop does not assign. */
  void set(Variable variable, BigComplex value);

  /** Makes some iterations. Their watched values go to the address, one after another. */
  void run(int iterations, int address);

  /** Goes back to the state before one iteration of the last run. */
  void rewindTo(int iteration);

  void close();
}
