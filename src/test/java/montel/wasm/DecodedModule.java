package montel.wasm;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A module from {@link ModuleWriter}, read back with its branches resolved. */
final class DecodedModule {
  private static final Map<Integer, Opcode> OPCODES =
      Arrays.stream(Opcode.values()).collect(Collectors.toMap(Opcode::code, opcode -> opcode));

  private static final Set<Opcode> BINARY =
      EnumSet.of(
          Opcode.F64X2_ADD,
          Opcode.F64X2_SUB,
          Opcode.F64X2_MUL,
          Opcode.F64X2_DIV,
          Opcode.F64X2_PMIN,
          Opcode.F64X2_PMAX,
          Opcode.F64X2_EQ,
          Opcode.F64X2_LT,
          Opcode.F64X2_LE,
          Opcode.V128_AND,
          Opcode.V128_ANDNOT,
          Opcode.V128_OR,
          Opcode.V128_XOR);

  final List<Function> functions = new ArrayList<>();
  int exported;

  private final ByteBuffer in;

  record Function(int parameters, int results, int locals, DecodedInstruction[] code) {}

  static final class DecodedInstruction {
    Opcode opcode;
    long immediate;
    long upper;

    /** For a branch its block; for a block, where a branch to it goes. */
    DecodedInstruction block;

    int target;

    /** For an operation on two locals: those, and the local that takes its result. */
    int[] locals;
  }

  DecodedModule(byte[] bytes) {
    in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(8);
    List<int[]> signatures = new ArrayList<>();
    while (in.hasRemaining()) {
      int section = in.get();
      int size = (int) number(false);
      int end = in.position() + size;
      for (int i = 0, count = (int) number(false); i < count; i++) {
        if (section == 1) {
          in.get();
          signatures.add(new int[] {skipBytes(), skipBytes()});
        } else if (section == 7) {
          skipBytes();
          in.get();
          exported = (int) number(false);
        } else if (section == 10) {
          functions.add(function(signatures.get(i)));
        }
      }
      in.position(end);
    }
  }

  private int skipBytes() {
    int count = (int) number(false);
    in.position(in.position() + count);
    return count;
  }

  private Function function(int[] signature) {
    int size = (int) number(false);
    int end = in.position() + size;
    int locals = signature[0];
    for (long groups = number(false); groups > 0; groups--) {
      locals += (int) number(false);
      in.get();
    }
    // The limits of the WebAssembly JavaScript Interface, at which a browser throws CompileError.
    assertTrue(locals <= 50_000, locals + " locals");
    assertTrue(size <= 7_654_321, size + " bytes");
    List<DecodedInstruction> code = new ArrayList<>();
    Deque<DecodedInstruction> open = new ArrayDeque<>();
    while (in.position() < end - 1) {
      DecodedInstruction next = instruction();
      switch (next.opcode) {
        case LOOP, IF -> {
          next.target = code.size();
          open.push(next);
        }
        case END -> {
          DecodedInstruction block = open.pop();
          block.target = block.opcode == Opcode.LOOP ? block.target : code.size();
        }
        case BR, BR_IF -> next.block = List.copyOf(open).get((int) next.immediate);
        default -> {}
      }
      code.add(next);
      fuse(code);
    }
    in.get();
    return new Function(
        signature[0], signature[1], locals, code.toArray(new DecodedInstruction[0]));
  }

  /** Makes one instruction of "get, get, operate, set", which is most of a kernel. */
  private static void fuse(List<DecodedInstruction> code) {
    List<DecodedInstruction> last = code.subList(Math.max(0, code.size() - 4), code.size());
    if (last.size() == 4
        && last.get(0).opcode == Opcode.LOCAL_GET
        && last.get(1).opcode == Opcode.LOCAL_GET
        && BINARY.contains(last.get(2).opcode)
        && last.get(3).opcode == Opcode.LOCAL_SET) {
      DecodedInstruction operation = last.get(2);
      operation.locals = IntStream.of(0, 1, 3).map(i -> 2 * (int) last.get(i).immediate).toArray();
      last.clear();
      code.add(operation);
    }
  }

  private DecodedInstruction instruction() {
    DecodedInstruction next = new DecodedInstruction();
    int first = in.get() & 0xFF;
    next.opcode = OPCODES.get(first == 0xFD ? first << 8 | (int) number(false) : first);
    switch (next.opcode) {
      case LOOP, IF, BR, BR_IF, CALL, LOCAL_GET, LOCAL_SET, LOCAL_TEE, I32X4_EXTRACT_LANE ->
          next.immediate = number(false);
      case I32_CONST -> next.immediate = number(true);
      case I8X16_SHUFFLE -> {
        next.immediate = in.getLong();
        next.upper = in.getLong();
      }
      default -> {
        if (next.opcode.name().contains("_LOAD") || next.opcode.name().contains("_STORE")) {
          number(false);
          next.immediate = number(false);
        }
      }
    }
    return next;
  }

  private long number(boolean signed) {
    long value = 0;
    int shift = 0;
    for (int next = 0x80; next >= 0x80; shift += 7) {
      next = in.get() & 0xFF;
      value |= (long) (next & 0x7F) << shift;
    }
    return signed ? value << 64 - shift >> 64 - shift : value;
  }
}
