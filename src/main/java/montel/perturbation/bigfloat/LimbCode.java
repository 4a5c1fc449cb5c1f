package montel.perturbation.bigfloat;

import static montel.perturbation.bigfloat.Registers.BASE;
import static montel.perturbation.bigfloat.Registers.BLOCK;
import static montel.perturbation.bigfloat.Registers.DIGITS;
import static montel.perturbation.bigfloat.Registers.EXPONENT_LIMIT;
import static montel.perturbation.bigfloat.Registers.INVERSE_BASE;
import static montel.perturbation.bigfloat.Registers.SCRATCH;
import static montel.perturbation.bigfloat.Registers.ZEROS;
import static montel.wasm.Opcode.CALL;
import static montel.wasm.Opcode.F64X2_ADD;
import static montel.wasm.Opcode.F64X2_DIV;
import static montel.wasm.Opcode.F64X2_MUL;
import static montel.wasm.Opcode.F64X2_NEAREST;
import static montel.wasm.Opcode.F64X2_SUB;
import static montel.wasm.Opcode.I32_ADD;
import static montel.wasm.Opcode.I32_AND;
import static montel.wasm.Opcode.I32_EQ;
import static montel.wasm.Opcode.I32_EQZ;
import static montel.wasm.Opcode.I32_GT_S;
import static montel.wasm.Opcode.I32_LOAD;
import static montel.wasm.Opcode.I32_LT_S;
import static montel.wasm.Opcode.I32_OR;
import static montel.wasm.Opcode.I32_SHL;
import static montel.wasm.Opcode.I32_STORE;
import static montel.wasm.Opcode.I32_SUB;
import static montel.wasm.Opcode.SELECT;
import static montel.wasm.Opcode.V128_LOAD;
import static montel.wasm.Opcode.V128_LOAD64_SPLAT;
import static montel.wasm.Opcode.V128_STORE;
import static montel.wasm.ValueType.I32;
import static montel.wasm.ValueType.V128;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import montel.perturbation.bigfloat.Instruction.Operation;
import montel.wasm.Code;
import montel.wasm.ModuleWriter;
import montel.wasm.WasmHost;

/**
 * Writes the module that runs tapes: (block, iterations) → 0. It is the same for every tape and
 * precision.
 *
 * <p>Digits are doubles, because SIMD has two floating-point multipliers and no 64-bit integer
 * product. Each operation leaves exact column sums in the scratch digits, after two columns of
 * headroom, and then normalises them into its target.
 */
public final class LimbCode {
  /** An output is an exponent, padded to 16 bytes, and four digits. */
  static final int OUTPUT_BYTES = 48;

  private static final String EXPORT = "run";
  private static final int COLUMNS = SCRATCH + 2 * Double.BYTES;

  /** Every routine's parameters. */
  private static final int BLOCK_AT = 0;

  private static final int INSTRUCTION = 1;

  private final ModuleWriter module = new ModuleWriter();
  private final int normalise = module.add(normalise());

  private LimbCode() {}

  public static WasmHost.Export instantiate(WasmHost host) {
    return host.instantiate(new LimbCode().write(), EXPORT);
  }

  private byte[] write() {
    Map<Operation, Integer> routines = new TreeMap<>();
    routines.put(Operation.MULTIPLY, module.add(multiply()));
    routines.put(Operation.ADD, module.add(add(Registers.PLUS)));
    routines.put(Operation.SUBTRACT, module.add(add(Registers.MINUS)));
    routines.put(Operation.CHOOSE, module.add(choose()));
    routines.put(Operation.ESTIMATE_RECIPROCAL, module.add(estimateReciprocal()));
    routines.put(Operation.OUTPUT, module.add(output()));
    Code code = new Code(List.of(I32, I32), List.of(I32));
    int iterations = 1;
    int at = code.local(I32);
    code.loopWhile(
        () -> code.get(iterations),
        () -> {
          code.get(BLOCK_AT).memory(I32_LOAD, Registers.TAPE).set(at);
          repeat(
              code,
              at,
              () -> code.get(BLOCK_AT).memory(I32_LOAD, Registers.TAPE_END),
              Instruction.BYTES,
              () ->
                  routines.forEach(
                      (operation, routine) ->
                          code.get(at)
                              .memory(I32_LOAD, 0)
                              .by(I32_EQ, operation.ordinal())
                              .when(() -> code.get(BLOCK_AT).get(at).op(CALL, routine))));
          code.get(iterations).by(I32_SUB, 1).set(iterations);
        });
    return module.encode(EXPORT, module.add(code.constant(0)));
  }

  /**
   * Long multiplication, by blocks of columns that stay in registers. Columns past the width are
   * dropped.
   */
  private Code multiply() {
    Code code = routine();
    int a = operand(code, 1);
    int b = operand(code, 2);
    int width = field(code, Instruction.WIDTH);
    int length = field(code, Instruction.LENGTH);
    int column = code.local(I32);
    int row = code.local(I32);
    int rows = code.local(I32);
    int other = code.local(I32);
    int digit = code.local(V128);
    int[] sums = new int[BLOCK / 2];
    Arrays.setAll(sums, none -> code.local(V128));
    repeat(
        code,
        column,
        () -> code.get(width),
        Double.BYTES * BLOCK,
        () -> {
          Arrays.stream(sums).forEach(sum -> constant(code, ZEROS).set(sum));
          code.get(column).by(I32_ADD, Double.BYTES * BLOCK).set(rows);
          smaller(code, rows, length).get(a).op(I32_ADD).set(rows);
          code.get(a).set(row).get(b).get(column).op(I32_ADD).set(other);
          repeat(
              code,
              row,
              () -> code.get(rows),
              Double.BYTES,
              () -> {
                code.get(row).memory(V128_LOAD64_SPLAT, DIGITS).set(digit);
                for (int i = 0; i < sums.length; i++) {
                  code.get(digit)
                      .get(other)
                      .memory(V128_LOAD, DIGITS + 16 * i)
                      .op(F64X2_MUL)
                      .get(sums[i])
                      .op(F64X2_ADD)
                      .set(sums[i]);
                }
                code.get(other).by(I32_SUB, Double.BYTES).set(other);
              });
          for (int i = 0; i < sums.length; i++) {
            code.get(BLOCK_AT)
                .get(column)
                .op(I32_ADD)
                .get(sums[i])
                .memory(V128_STORE, COLUMNS + 16 * i);
          }
        });
    return finish(
        code, () -> code.get(a).memory(I32_LOAD, 0).get(b).memory(I32_LOAD, 0).op(I32_ADD), 2);
  }

  /**
   * The operand with the larger exponent fills the columns, and the other is added further down.
   */
  private Code add(int signOfB) {
    Code code = routine();
    int a = operand(code, 1);
    int b = operand(code, 2);
    int width = field(code, Instruction.WIDTH);
    int isSwapped = code.local(I32);
    int larger = code.local(I32);
    int lesser = code.local(I32);
    int at = code.local(I32);
    int shift = code.local(I32);
    int sign = code.local(V128);
    code.get(a).memory(I32_LOAD, 0).get(b).memory(I32_LOAD, 0).op(I32_LT_S).set(isSwapped);
    code.get(b)
        .get(a)
        .get(isSwapped)
        .op(SELECT)
        .set(larger)
        .get(a)
        .get(b)
        .get(isSwapped)
        .op(SELECT)
        .set(lesser);
    chooseSign(code, signOfB, Registers.PLUS, isSwapped).set(sign);
    repeat(
        code,
        at,
        () -> code.get(width),
        16,
        () -> {
          code.get(BLOCK_AT).get(at).op(I32_ADD);
          code.get(larger)
              .get(at)
              .op(I32_ADD)
              .memory(V128_LOAD, DIGITS)
              .get(sign)
              .op(F64X2_MUL)
              .memory(V128_STORE, COLUMNS);
        });
    chooseSign(code, Registers.PLUS, signOfB, isSwapped).set(sign);
    code.get(larger)
        .memory(I32_LOAD, 0)
        .get(lesser)
        .memory(I32_LOAD, 0)
        .op(I32_SUB)
        .by(I32_SHL, 3)
        .tee(shift)
        .set(at);
    addShifted(code, lesser, sign, shift, width, at);
    return finish(code, () -> code.get(larger).memory(I32_LOAD, 0), 1);
  }

  private static Code chooseSign(Code code, int ifSwapped, int otherwise, int isSwapped) {
    code.constant(ifSwapped).constant(otherwise).get(isSwapped).op(SELECT);
    return code.get(BLOCK_AT).op(I32_ADD).memory(V128_LOAD, 0);
  }

  /** Adds a signed operand to the columns from {@code at} on. */
  private static void addShifted(Code code, int lesser, int sign, int shift, int width, int at) {
    repeat(
        code,
        at,
        () -> code.get(width),
        16,
        () -> {
          code.get(BLOCK_AT)
              .get(at)
              .op(I32_ADD)
              .get(BLOCK_AT)
              .get(at)
              .op(I32_ADD)
              .memory(V128_LOAD, COLUMNS);
          code.get(lesser)
              .get(at)
              .op(I32_ADD)
              .get(shift)
              .op(I32_SUB)
              .memory(V128_LOAD, DIGITS)
              .get(sign)
              .op(F64X2_MUL);
          code.op(F64X2_ADD).memory(V128_STORE, COLUMNS);
        });
  }

  /**
   * With h the three leading digits, the columns get B²/h: its whole part, and one digit of the
   * rest.
   */
  private Code estimateReciprocal() {
    Code code = routine();
    int a = operand(code, 1);
    int width = field(code, Instruction.WIDTH);
    int at = code.local(I32);
    int quotient = code.local(V128);
    repeat(
        code,
        at,
        () -> code.get(width),
        16,
        () -> constant(code.get(BLOCK_AT).get(at).op(I32_ADD), ZEROS).memory(V128_STORE, COLUMNS));
    constant(constant(code, BASE), BASE).op(F64X2_MUL);
    code.get(a).memory(V128_LOAD64_SPLAT, DIGITS + 2 * Double.BYTES);
    for (int i = 1; i >= 0; i--) {
      constant(code, INVERSE_BASE)
          .op(F64X2_MUL)
          .get(a)
          .memory(V128_LOAD64_SPLAT, DIGITS + i * Double.BYTES)
          .op(F64X2_ADD);
    }
    code.op(F64X2_DIV).set(quotient);
    code.get(BLOCK_AT).get(quotient).op(F64X2_NEAREST).memory(V128_STORE, COLUMNS);
    code.get(BLOCK_AT).get(quotient).get(quotient).op(F64X2_NEAREST).op(F64X2_SUB);
    constant(code, BASE).op(F64X2_MUL).op(F64X2_NEAREST).memory(V128_STORE, COLUMNS + Double.BYTES);
    constant(code.get(BLOCK_AT), ZEROS).memory(V128_STORE, COLUMNS + 2 * Double.BYTES);
    return finish(code, () -> code.constant(-2).get(a).memory(I32_LOAD, 0).op(I32_SUB), 2);
  }

  private static Code choose() {
    Code code = routine();
    int target = operand(code, 0);
    int width = field(code, Instruction.WIDTH);
    int high = code.local(I32);
    int source = code.local(I32);
    int at = code.local(I32);
    code.get(operand(code, 1)).memory(I32_LOAD, DIGITS + Integer.BYTES).set(high);
    code.get(INSTRUCTION)
        .memory(I32_LOAD, Instruction.OPERANDS + 8)
        .get(INSTRUCTION)
        .memory(I32_LOAD, Instruction.OPERANDS + 16);
    code.get(high)
        .by(I32_LT_S, 0)
        .op(SELECT)
        .get(INSTRUCTION)
        .memory(I32_LOAD, Instruction.OPERANDS + 12);
    code.get(high).by(I32_SHL, 1).op(SELECT).set(source);
    code.get(target).get(source).memory(I32_LOAD, 0).memory(I32_STORE, 0);
    repeat(
        code,
        at,
        () -> code.get(width),
        16,
        () ->
            code.get(target)
                .get(at)
                .op(I32_ADD)
                .get(source)
                .get(at)
                .op(I32_ADD)
                .memory(V128_LOAD, DIGITS)
                .memory(V128_STORE, DIGITS));
    return code;
  }

  private static Code output() {
    Code code = routine();
    int source = operand(code, 0);
    int to = code.local(I32);
    code.get(BLOCK_AT)
        .memory(I32_LOAD, Registers.OUTPUT)
        .tee(to)
        .get(source)
        .memory(I32_LOAD, 0)
        .memory(I32_STORE, 0);
    code.get(to).get(source).memory(V128_LOAD, DIGITS).memory(V128_STORE, 16);
    code.get(to).get(source).memory(V128_LOAD, DIGITS + 16).memory(V128_STORE, 32);
    return code.get(BLOCK_AT).get(to).by(I32_ADD, OUTPUT_BYTES).memory(I32_STORE, Registers.OUTPUT);
  }

  private Code finish(Code code, Runnable exponent, int carries) {
    code.get(BLOCK_AT).get(INSTRUCTION);
    exponent.run();
    return code.constant(carries).op(CALL, normalise);
  }

  /**
   * (block, instruction, the first column's exponent, rounds of carries). In a round every column
   * hands its nearest multiple of B to the one above, all at once. That takes a sum of products to
   * a digit in two.
   */
  private static Code normalise() {
    Code code = new Code(List.of(I32, I32, I32, I32), List.of());
    int exponent = 2;
    int carries = 3;
    int target = operand(code, 0);
    int width = field(code, Instruction.WIDTH);
    int at = code.local(I32);
    int end = code.local(I32);
    int first = code.local(I32);
    constant(code.get(BLOCK_AT), ZEROS).memory(V128_STORE, SCRATCH);
    code.get(BLOCK_AT).get(width).op(I32_ADD).by(I32_ADD, 16).set(end);
    for (int i = 0; i < BLOCK / 2; i++) {
      constant(code.get(end), ZEROS).memory(V128_STORE, SCRATCH + 16 * i);
    }
    propagateCarries(code, carries, end);
    // A digit is a whole number, so it is zero if its high word is, the sign aside.
    code.get(BLOCK_AT).set(first).get(exponent).by(I32_ADD, 2).set(exponent);
    code.loopWhile(
        () ->
            code.get(first)
                .memory(I32_LOAD, SCRATCH + Integer.BYTES)
                .by(I32_SHL, 1)
                .op(I32_EQZ)
                .get(first)
                .get(end)
                .op(I32_LT_S)
                .op(I32_AND),
        () ->
            code.get(first)
                .by(I32_ADD, Double.BYTES)
                .set(first)
                .get(exponent)
                .by(I32_SUB, 1)
                .set(exponent));
    code.get(first)
        .get(end)
        .op(I32_EQ)
        .get(exponent)
        .by(I32_LT_S, -EXPONENT_LIMIT)
        .op(I32_OR)
        .when(() -> code.constant(-EXPONENT_LIMIT).set(exponent));
    code.get(exponent)
        .by(I32_GT_S, EXPONENT_LIMIT)
        .when(() -> code.constant(EXPONENT_LIMIT).set(exponent));
    code.get(target).get(exponent).memory(I32_STORE, 0).constant(0).set(at);
    repeat(
        code,
        at,
        () -> code.get(width),
        16,
        () ->
            code.get(target)
                .get(at)
                .op(I32_ADD)
                .get(first)
                .get(at)
                .op(I32_ADD)
                .memory(V128_LOAD, SCRATCH)
                .memory(V128_STORE, DIGITS));
    return code;
  }

  private static void propagateCarries(Code code, int carries, int end) {
    int at = code.local(I32);
    int digits = code.local(V128);
    code.doWhile(
        () -> {
          code.get(BLOCK_AT).set(at);
          repeat(
              code,
              at,
              () -> code.get(end),
              16,
              () -> {
                code.get(at).get(at).memory(V128_LOAD, SCRATCH).tee(digits);
                constant(carry(code.get(digits)), BASE).op(F64X2_MUL).op(F64X2_SUB);
                carry(code.get(at).memory(V128_LOAD, SCRATCH + Double.BYTES))
                    .op(F64X2_ADD)
                    .memory(V128_STORE, SCRATCH);
              });
          code.get(carries).by(I32_SUB, 1).tee(carries);
        });
  }

  private static Code carry(Code code) {
    return constant(code, INVERSE_BASE).op(F64X2_MUL).op(F64X2_NEAREST);
  }

  private static Code routine() {
    return new Code(List.of(I32, I32), List.of());
  }

  /** A new local with one of the instruction's addresses. */
  private static int operand(Code code, int index) {
    return field(code, Instruction.OPERANDS + Integer.BYTES * index);
  }

  private static int field(Code code, int offset) {
    int local = code.local(I32);
    code.get(INSTRUCTION).memory(I32_LOAD, offset).set(local);
    return local;
  }

  private static Code constant(Code code, int offset) {
    return code.get(BLOCK_AT).memory(V128_LOAD, offset);
  }

  private static Code smaller(Code code, int a, int b) {
    return code.get(a).get(b).get(a).get(b).op(I32_LT_S).op(SELECT);
  }

  /** for (; counter &lt; end; counter += step) body. A new local starts at 0. */
  private static void repeat(Code code, int counter, Runnable end, int step, Runnable body) {
    code.loopWhile(
        () -> {
          code.get(counter);
          end.run();
          code.op(I32_LT_S);
        },
        () -> {
          body.run();
          code.get(counter).by(I32_ADD, step).set(counter);
        });
  }
}
