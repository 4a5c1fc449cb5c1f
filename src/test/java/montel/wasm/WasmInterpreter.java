package montel.wasm;

import java.nio.ByteBuffer;
import java.util.Arrays;
import montel.wasm.DecodedModule.DecodedInstruction;
import montel.wasm.DecodedModule.Function;

/**
 * Executes the instructions of {@link Opcode}. Each value takes two words of one stack, as a vector
 * does.
 */
final class WasmInterpreter {
  private final DecodedModule module;
  private final long[] stack = new long[1 << 18];
  private ByteBuffer memory;
  private int top;

  WasmInterpreter(DecodedModule module) {
    this.module = module;
  }

  int run(ByteBuffer bytes, int first, int second) {
    memory = bytes;
    top = 0;
    push(first, 0);
    push(second, 0);
    call(module.functions.get(module.exported));
    return pop();
  }

  private void call(Function function) {
    int frame = top - 2 * function.parameters();
    Arrays.fill(stack, top, frame + 2 * function.locals(), 0);
    top = frame + 2 * function.locals();
    DecodedInstruction[] code = function.code();
    for (int at = 0; at < code.length; at++) {
      DecodedInstruction next = code[at];
      if (next.locals != null) {
        operate(next, frame);
        continue;
      }
      int local = frame + 2 * (int) next.immediate;
      switch (next.opcode) {
        case LOCAL_GET -> push(stack[local], stack[local + 1]);
        case LOCAL_SET, LOCAL_TEE -> {
          stack[local] = stack[top - 2];
          stack[local + 1] = stack[top - 1];
          top -= next.opcode == Opcode.LOCAL_SET ? 2 : 0;
        }
        case LOOP, END -> {}
        case IF -> at = pop() == 0 ? next.target : at;
        case BR -> at = next.block.target;
        case BR_IF -> at = pop() == 0 ? at : next.block.target;
        case RETURN -> at = code.length;
        case CALL -> call(module.functions.get((int) next.immediate));
        default -> access(next);
      }
    }
    System.arraycopy(stack, top - 2 * function.results(), stack, frame, 2 * function.results());
    top = frame + 2 * function.results();
  }

  private void operate(DecodedInstruction next, int frame) {
    int a = frame + next.locals[0];
    int b = frame + next.locals[1];
    int result = frame + next.locals[2];
    stack[result] = compute(next.opcode, stack[a], stack[b]);
    stack[result + 1] = compute(next.opcode, stack[a + 1], stack[b + 1]);
  }

  private void access(DecodedInstruction next) {
    int offset = (int) next.immediate;
    switch (next.opcode) {
      case I32_CONST -> push(offset, 0);
      case I32_LOAD -> push(memory.getInt(pop() + offset), 0);
      case I64_LOAD -> push(memory.getLong(pop() + offset), 0);
      case V128_LOAD64_SPLAT -> {
        long lane = memory.getLong(pop() + offset);
        push(lane, lane);
      }
      case V128_LOAD -> {
        int address = pop() + offset;
        push(memory.getLong(address), memory.getLong(address + 8));
      }
      case I32_STORE, I64_STORE, V128_STORE -> {
        top -= 4;
        int address = (int) stack[top] + offset;
        if (next.opcode == Opcode.I32_STORE) {
          memory.putInt(address, (int) stack[top + 2]);
        } else {
          memory.putLong(address, stack[top + 2]);
        }
        if (next.opcode == Opcode.V128_STORE) {
          memory.putLong(address + 8, stack[top + 3]);
        }
      }
      default -> rearrange(next);
    }
  }

  private void rearrange(DecodedInstruction next) {
    long low = stack[top - 2];
    long high = stack[top - 1];
    top -= 2;
    switch (next.opcode) {
      case V128_ANY_TRUE -> push((low | high) == 0 ? 0 : 1, 0);
      case I64X2_BITMASK -> push(low >>> 63 | high >>> 63 << 1, 0);
      case I32X4_EXTRACT_LANE ->
          push((int) ((next.immediate < 2 ? low : high) >> 32 * (next.immediate % 2)), 0);
      case I8X16_SHUFFLE -> {
        top -= 2;
        push(
            stack[top + (int) (next.immediate & 0xFF) / 8],
            stack[top + (int) (next.upper & 0xFF) / 8]);
      }
      case SELECT, V128_BITSELECT -> {
        top -= 4;
        long mask = next.opcode == Opcode.SELECT && low != 0 ? -1 : low;
        push(
            stack[top] & mask | stack[top + 2] & ~mask,
            stack[top + 1] & high | stack[top + 3] & ~high);
      }
      case I32_EQZ,
          I32_CTZ,
          I32_POPCNT,
          V128_NOT,
          F64X2_SQRT,
          F64X2_FLOOR,
          F64X2_TRUNC,
          F64X2_NEAREST ->
          push(compute(next.opcode, low, 0), compute(next.opcode, high, 0));
      default -> {
        top -= 2;
        boolean shift = next.opcode == Opcode.I64X2_SHL || next.opcode == Opcode.I64X2_SHR_U;
        push(
            compute(next.opcode, stack[top], low),
            compute(next.opcode, stack[top + 1], shift ? low : high));
      }
    }
  }

  private static long compute(Opcode opcode, long a, long b) {
    double x = Double.longBitsToDouble(a);
    double y = Double.longBitsToDouble(b);
    return switch (opcode) {
      case F64X2_ADD -> bits(x + y);
      case F64X2_SUB -> bits(x - y);
      case F64X2_MUL -> bits(x * y);
      case F64X2_DIV -> bits(x / y);
      case F64X2_SQRT -> bits(Math.sqrt(x));
      case F64X2_FLOOR -> bits(Math.floor(x));
      case F64X2_TRUNC -> bits(Math.copySign(Math.floor(Math.abs(x)), x));
      case F64X2_NEAREST -> bits(Math.rint(x));
      case F64X2_PMIN -> y < x ? b : a;
      case F64X2_PMAX -> x < y ? b : a;
      case F64X2_EQ -> -truth(x == y);
      case F64X2_LT -> -truth(x < y);
      case F64X2_LE -> -truth(x <= y);
      case V128_NOT -> ~a;
      case V128_AND, I32_AND -> a & b;
      case V128_ANDNOT -> a & ~b;
      case V128_OR, I32_OR -> a | b;
      case V128_XOR, I32_XOR -> a ^ b;
      case I64X2_SHL -> a << b;
      case I64X2_SHR_U -> a >>> b;
      case I64X2_ADD -> a + b;
      case I64X2_SUB -> a - b;
      case I32_EQZ -> truth(a == 0);
      case I32_EQ -> truth(a == b);
      case I32_LT_S -> truth(a < b);
      case I32_GT_S -> truth(a > b);
      case I32_CTZ -> Integer.numberOfTrailingZeros((int) a);
      case I32_GE_S -> truth(a >= b);
      case I32_POPCNT -> Integer.bitCount((int) a);
      case I32_ADD -> (int) (a + b);
      case I32_SUB -> (int) (a - b);
      case I32_MUL -> (int) (a * b);
      case I32_SHL -> (int) a << b;
      default -> throw new UnsupportedOperationException(opcode.name());
    };
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  private static int truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private void push(long low, long high) {
    stack[top++] = low;
    stack[top++] = high;
  }

  private int pop() {
    top -= 2;
    return (int) stack[top];
  }
}
