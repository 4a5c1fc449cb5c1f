package montel.perturbation.bigfloat;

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
import montel.wasm.WasmHost;

/** A {@link BigOrbit} in {@link BigArithmetic}, which has every function of the language. */
final class InterpretedOrbit implements BigOrbit {
  private final WasmHost host;
  private final List<Variable> state;
  private final int watched;
  private final Evaluator<BigComplex> evaluator;
  private final Map<Variable, BigComplex> values;

  /** The state before each iteration of the last run. */
  private final List<BigComplex> history = new ArrayList<>();

  InterpretedOrbit(
      BigArithmetic math,
      Map<Variable, Expr> updates,
      List<Expr> watched,
      Map<Variable, BigComplex> values,
      WasmHost host) {
    this.host = host;
    this.watched = watched.size();
    this.values = new HashMap<>(values);
    state = List.copyOf(updates.keySet());
    List<Expr> roots = new ArrayList<>(watched);
    roots.addAll(updates.values());
    evaluator = new Evaluator<>(math, roots);
  }

  @Override
  public BigComplex get(Variable variable) {
    return values.getOrDefault(variable, BigComplex.ZERO);
  }

  @Override
  public void set(Variable variable, BigComplex value) {
    values.put(variable, value);
  }

  @Override
  public void run(int iterations, int address) {
    history.clear();
    int at = address;
    for (int i = 0; i < iterations; i++) {
      evaluator.evaluate(this::get);
      for (int root = 0; root < watched; root++, at += WATCHED_BYTES) {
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

  @Override
  public void rewindTo(int iteration) {
    for (int k = 0; k < state.size(); k++) {
      values.put(state.get(k), history.get(iteration * state.size() + k));
    }
  }

  @Override
  public void close() {
    history.clear();
  }
}
