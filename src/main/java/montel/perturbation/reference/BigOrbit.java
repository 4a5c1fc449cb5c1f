package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Evaluator;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.FloatExpComplex;
import montel.perturbation.algebra.Segment;
import montel.perturbation.codegen.RowKernel;
import montel.wasm.WasmHost;

/** Iterates one loop in big floats, and writes out some values of each iteration as floatexp. */
final class BigOrbit {
  private final WasmHost host;
  private final List<Variable> state;
  private final int watched;
  private final Evaluator<BigComplex> evaluator;
  private final Map<Variable, BigComplex> values;

  /** The state before each iteration of the last run. */
  private final List<BigComplex> history = new ArrayList<>();

  /** The values are those of all variables and inputs before the loop. */
  BigOrbit(
      BigArithmetic math,
      Segment loop,
      List<Expr> watched,
      Map<Variable, BigComplex> values,
      WasmHost host) {
    this.host = host;
    this.watched = watched.size();
    this.values = new HashMap<>(values);
    state = loop.state();
    List<Expr> roots = new ArrayList<>(watched);
    roots.addAll(loop.updates().values());
    evaluator = new Evaluator<>(math, roots);
  }

  BigComplex get(Variable variable) {
    return values.getOrDefault(variable, BigComplex.ZERO);
  }

  /** Changes a value that the loop does not assign. */
  void set(Variable variable, BigComplex value) {
    values.put(variable, value);
  }

  /**
   * Makes some iterations. Their watched values go to the address, as {@link RowKernel} reads them.
   */
  void run(int iterations, int address) {
    history.clear();
    int at = address;
    for (int i = 0; i < iterations; i++) {
      evaluator.evaluate(this::get);
      for (int root = 0; root < watched; root++, at += RowKernel.WATCHED_BYTES) {
        FloatExpComplex value = FloatExpComplex.of(evaluator.result(root));
        host.writeDouble(at, value.re());
        host.writeDouble(at + Double.BYTES, value.im());
        host.writeDouble(at + 2 * Double.BYTES, value.exponent());
      }
      for (int k = 0; k < state.size(); k++) {
        history.add(get(state.get(k)));
        values.put(state.get(k), evaluator.result(watched + k));
      }
    }
  }

  /** Goes back to the state before one iteration of the last run. */
  void rewindTo(int iteration) {
    for (int k = 0; k < state.size(); k++) {
      values.put(state.get(k), history.get(iteration * state.size() + k));
    }
  }
}
