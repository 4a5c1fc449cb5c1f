package montel.trim.shrink;

import java.util.List;
import java.util.stream.Stream;
import montel.trim.shrink.Operand.Unsigned;

/** An instruction: an opcode, whose prefix if any is its high byte, and its operands. */
record Instr(int opcode, List<Operand> operands) {
  static final int BLOCK = 0x02;
  static final int LOOP = 0x03;
  static final int IF = 0x04;
  static final int END = 0x0B;
  static final int CALL = 0x10;
  static final int DROP = 0x1A;
  static final int TRY_TABLE = 0x1F;
  static final int LOCAL_GET = 0x20;
  static final int LOCAL_SET = 0x21;
  static final int LOCAL_TEE = 0x22;
  static final int GLOBAL_GET = 0x23;
  static final int I32_CONST = 0x41;
  static final int I64_CONST = 0x42;
  static final int F32_CONST = 0x43;
  static final int F64_CONST = 0x44;
  static final int REF_NULL = 0xD0;
  static final int REF_FUNC = 0xD2;
  static final int STRUCT_NEW = 0xFB00;
  static final int STRUCT_NEW_DEFAULT = 0xFB01;
  static final int STRUCT_SET = 0xFB05;
  static final int REF_CAST_NULL = 0xFB17;

  static Instr of(int opcode, Operand... operands) {
    return new Instr(opcode, List.of(operands));
  }

  static Stream<Operand> operandsOf(List<Instr> code) {
    return code.stream().flatMap(instruction -> instruction.operands.stream());
  }

  /** Whether the code has these opcodes from some position on. */
  static boolean matches(List<Instr> code, int from, int... opcodes) {
    for (int i = 0; i < opcodes.length; i++) {
      if (from + i >= code.size() || code.get(from + i).opcode != opcodes[i]) {
        return false;
      }
    }
    return true;
  }

  /** The first operand. */
  Operand operand() {
    return operands.get(0);
  }

  /** The field that a {@code struct.set} writes. */
  int field() {
    return ((Unsigned) operands.get(1)).value();
  }
}
