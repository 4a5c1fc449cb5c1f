package montel.perturbation.bigfloat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Evaluator;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.BigFloat;
import montel.number.FloatExp;
import montel.number.FloatExpComplex;
import montel.perturbation.bigfloat.Tape.Pair;
import montel.wasm.WasmHost;

/** A {@link BigOrbit} whose {@link Tape} is run by the {@link LimbCode}. */
final class CompiledOrbit implements BigOrbit {
  /** Past 2 to this power lie zero and infinity, as they do for {@link BigFloat}. */
  private static final int RANGE = 900_000;

  private final BigArithmetic math;
  private final WasmHost host;
  private final WasmHost.Export limbCode;
  private final Tape tape;
  private final Registers registers;
  private final Map<Variable, BigComplex> values;
  private final Evaluator<BigComplex> constants;
  private final int watched;
  private final int instructions;
  private final double inverseBase;

  /** For each register of the state, where it is kept as it was before the last run. */
  private final Map<Integer, Integer> saved = new HashMap<>();

  private int output;
  private int outputCapacity;

  CompiledOrbit(
      BigArithmetic math,
      Map<Variable, Expr> updates,
      List<Expr> watched,
      Map<Variable, BigComplex> values,
      WasmHost host,
      WasmHost.Export limbCode) {
    this.math = math;
    this.host = host;
    this.limbCode = limbCode;
    this.values = new HashMap<>(values);
    this.watched = watched.size();
    tape = new Tape(updates, watched, math.bits());
    tape.state
        .values()
        .forEach(
            pair -> List.of(pair.re(), pair.im()).forEach(part -> saved.put(part, tape.reserve())));
    registers = new Registers(tape.registers(), math.bits(), host);
    inverseBase = FloatExp.scale(1, -registers.format.bits());
    tape.state.forEach(
        (variable, pair) ->
            write(pair, values.getOrDefault(variable, BigComplex.ZERO), new HashMap<>()));
    constants = new Evaluator<>(math, List.copyOf(tape.constants.keySet()));
    instructions = host.allocate(Instruction.BYTES * Math.max(1, tape.instructions.size()));
    load();
  }

  /** Computes the constants, and writes the tape, whose products depend on their lengths. */
  private void load() {
    constants.evaluate(this::get);
    Map<Integer, Integer> lengths = new HashMap<>();
    int root = 0;
    for (Pair pair : tape.constants.values()) {
      write(pair, constants.result(root++), lengths);
    }
    int at = instructions;
    for (Instruction instruction : tape.instructions) {
      List<Integer> operands = instruction.operands();
      int width =
          instruction.bits() == 0
              ? registers.width
              : Math.min(
                  registers.width, Registers.widthFor(instruction.bits(), registers.format.bits()));
      int length =
          operands.size() < 2
              ? width
              : Math.min(width, lengths.getOrDefault(operands.get(1), width));
      host.writeInt(at, instruction.operation().ordinal());
      host.writeInt(at + Instruction.WIDTH, Double.BYTES * width);
      host.writeInt(at + Instruction.LENGTH, Double.BYTES * length);
      for (int i = 0; i < operands.size(); i++) {
        host.writeInt(
            at + Instruction.OPERANDS + Integer.BYTES * i, registers.address(operands.get(i)));
      }
      at += Instruction.BYTES;
    }
    host.writeInt(registers.block + Registers.TAPE, instructions);
    host.writeInt(registers.block + Registers.TAPE_END, at);
  }

  private void write(Pair pair, BigComplex value, Map<Integer, Integer> lengths) {
    lengths.put(pair.re(), registers.write(pair.re(), value.re()));
    if (pair.im() != Tape.ZERO) {
      lengths.put(pair.im(), registers.write(pair.im(), value.im()));
    }
  }

  @Override
  public BigComplex get(Variable variable) {
    Pair pair = tape.state.get(variable);
    return pair == null
        ? values.getOrDefault(variable, BigComplex.ZERO)
        : new BigComplex(registers.read(pair.re()), registers.read(pair.im()));
  }

  @Override
  public void set(Variable variable, BigComplex value) {
    values.put(variable, value);
    load();
  }

  @Override
  public void run(int iterations, int address) {
    saved.forEach(registers::copy);
    int count = iterations * watched;
    if (count > outputCapacity) {
      freeOutput();
      outputCapacity = 4 * count;
      output = host.allocate(2 * LimbCode.OUTPUT_BYTES * outputCapacity);
    }
    iterate(iterations);
    for (int i = 0; i < count; i++) {
      convert(output + 2 * LimbCode.OUTPUT_BYTES * i, address + WATCHED_BYTES * i);
    }
  }

  private void iterate(int iterations) {
    host.writeInt(registers.block + Registers.OUTPUT, output);
    limbCode.call(registers.block, iterations);
  }

  /** From the leading digits of two parts to one floatexp number. */
  private void convert(int re, int to) {
    int im = re + LimbCode.OUTPUT_BYTES;
    int top = Math.max(host.readInt(re), host.readInt(im));
    double x = mantissa(re, top);
    double y = mantissa(im, top);
    double size = Math.abs(x) + Math.abs(y);
    int exponent = top * registers.format.bits();
    boolean isZero = size == 0 || exponent < -RANGE;
    int shift = isZero || !Double.isFinite(size) ? 0 : FloatExp.exponentOf(size);
    double scale = exponent > RANGE ? Double.NaN : isZero ? 0 : FloatExp.scale(1, -shift);
    host.writeDouble(to, x * scale);
    host.writeDouble(to + Double.BYTES, y * scale);
    host.writeDouble(
        to + 2 * Double.BYTES, isZero ? FloatExpComplex.ZERO.exponent() : exponent + shift);
  }

  private double mantissa(int part, int top) {
    double value = host.readDouble(part + 40) * inverseBase + host.readDouble(part + 32);
    value =
        (value * inverseBase + host.readDouble(part + 24)) * inverseBase
            + host.readDouble(part + 16);
    int below = top - host.readInt(part);
    return below == 0 ? value : FloatExp.scale(value, -below * registers.format.bits());
  }

  /** Making the iterations again costs less than keeping each state would. */
  @Override
  public void rewindTo(int iteration) {
    saved.forEach((register, copy) -> registers.copy(copy, register));
    iterate(iteration);
  }

  private void freeOutput() {
    if (outputCapacity > 0) {
      host.free(output);
    }
  }

  @Override
  public void close() {
    freeOutput();
    host.free(instructions);
    host.free(registers.block);
  }
}
