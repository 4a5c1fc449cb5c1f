package montel.trim.shrink;

/** What follows an opcode, for the instructions that TeaVM writes. */
enum OperandForm {
  NONE,
  NUMBER,
  TWO_NUMBERS,
  INTEGER,
  FLOAT,
  DOUBLE,
  LOCAL,
  GLOBAL,
  FUNCTION,
  TYPE,
  TYPE_AND_NUMBER,
  TWO_TYPES,
  HEAP_TYPE,
  BLOCK_TYPE,
  CAST_BRANCH,
  LABELS,
  CATCHES;

  static OperandForm of(int opcode) {
    if (opcode >= 0x45 && opcode <= 0xC4 || opcode >= 0xFC00 && opcode <= 0xFC07) {
      return NONE; // arithmetic and conversions
    }
    if (opcode >= 0x28 && opcode <= 0x3E) {
      return TWO_NUMBERS; // loads and stores
    }
    return switch (opcode) {
      case 0x00, 0x01, 0x05, 0x0A, 0x0B, 0x0F -> NONE; // unreachable, nop, else … return
      case 0x02, 0x03, 0x04 -> BLOCK_TYPE; // block, loop, if
      case 0x08, 0x0C, 0x0D, 0xD5, 0xD6 -> NUMBER; // throw, br, br_if, br_on_(non_)null
      case 0x0E -> LABELS; // br_table
      case 0x10, 0xD2 -> FUNCTION; // call, ref.func
      case 0x14 -> TYPE; // call_ref
      case 0x1A, 0x1B -> NONE; // drop, select
      case 0x1F -> CATCHES; // try_table
      case 0x20, 0x21, 0x22 -> LOCAL;
      case 0x23, 0x24 -> GLOBAL;
      case 0x3F, 0x40, 0xFC0B -> NUMBER; // memory.size, grow, fill
      case 0x41, 0x42 -> INTEGER;
      case 0x43 -> FLOAT;
      case 0x44 -> DOUBLE;
      case 0xD0 -> HEAP_TYPE; // ref.null
      case 0xD1, 0xD3, 0xD4 -> NONE; // ref.is_null, eq, as_non_null
      case 0xFB00, 0xFB01, 0xFB06, 0xFB07 -> TYPE; // struct.new, array.new
      case 0xFB02, 0xFB03, 0xFB04, 0xFB05 -> TYPE_AND_NUMBER; // struct.get, set
      case 0xFB08 -> TYPE_AND_NUMBER; // array.new_fixed
      case 0xFB0B, 0xFB0C, 0xFB0D, 0xFB0E, 0xFB10 -> TYPE; // array.get, set, fill
      case 0xFB0F -> NONE; // array.len
      case 0xFB11 -> TWO_TYPES; // array.copy
      case 0xFB14, 0xFB15, 0xFB16, 0xFB17 -> HEAP_TYPE; // ref.test, cast
      case 0xFB18, 0xFB19 -> CAST_BRANCH; // br_on_cast
      case 0xFB1A, 0xFB1B, 0xFB1C, 0xFB1D, 0xFB1E -> NONE; // extern and i31 conversions
      case 0xFC0A -> TWO_NUMBERS; // memory.copy
      default ->
          throw new IllegalArgumentException("Unknown opcode 0x" + Integer.toHexString(opcode));
    };
  }
}
