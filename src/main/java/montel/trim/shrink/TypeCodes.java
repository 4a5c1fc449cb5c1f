package montel.trim.shrink;

import java.util.List;
import montel.trim.shrink.Operand.HeapType;
import montel.trim.shrink.Operand.Signed;
import montel.trim.shrink.Operand.Verbatim;

/** The built-in types, as the signed numbers that encode them, and their default values. */
final class TypeCodes {
  static final int REF = -0x1C;
  static final int REF_NULL = -0x1D;

  private static final int I32 = -0x01;
  private static final int I64 = -0x02;
  private static final int F32 = -0x03;
  private static final int F64 = -0x04;
  private static final int I8 = -0x08;
  private static final int I16 = -0x09;
  private static final int NO_FUNC = -0x0D;
  private static final int NO_EXTERN = -0x0E;
  private static final int NONE = -0x0F;
  private static final int FUNC = -0x10;
  private static final int EXTERN = -0x11;
  private static final int ANY = -0x12;
  private static final int EQ = -0x13;
  private static final int I31 = -0x14;
  private static final int STRUCT = -0x15;
  private static final int ARRAY = -0x16;

  private TypeCodes() {}

  /** For each field of a struct, the instruction that pushes its zero or null. */
  static List<Instr> defaultFields(TypeDefinition struct) {
    return struct.members.stream().map(TypeCodes::defaultValue).toList();
  }

  private static Instr defaultValue(List<Operand> type) {
    Operand last = type.get(type.size() - 1);
    if (last instanceof HeapType heap) {
      return nullOf(heap.type().isFunction ? NO_FUNC : NONE);
    }
    return switch ((int) ((Signed) last).value()) {
      case I32, I8, I16 -> Instr.of(Instr.I32_CONST, new Signed(0));
      case I64 -> Instr.of(Instr.I64_CONST, new Signed(0));
      case F32 -> Instr.of(Instr.F32_CONST, new Verbatim("\0".repeat(Float.BYTES)));
      case F64 -> Instr.of(Instr.F64_CONST, new Verbatim("\0".repeat(Double.BYTES)));
      case FUNC -> nullOf(NO_FUNC);
      case EXTERN -> nullOf(NO_EXTERN);
      case ANY, EQ, I31, STRUCT, ARRAY -> nullOf(NONE);
      default -> throw new IllegalArgumentException("Unknown type of field: " + last);
    };
  }

  /** A bottom type's null fits every field of its kind, so these nulls repeat and compress. */
  private static Instr nullOf(int bottomType) {
    return Instr.of(Instr.REF_NULL, new Signed(bottomType));
  }
}
