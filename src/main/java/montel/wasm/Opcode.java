package montel.wasm;

/** The instructions that emitted code uses, named as in the specification. */
public enum Opcode {
  LOOP(0x03),
  IF(0x04),
  END(0x0B),
  BR(0x0C),
  BR_IF(0x0D),
  RETURN(0x0F),
  CALL(0x10),
  SELECT(0x1B),
  LOCAL_GET(0x20),
  LOCAL_SET(0x21),
  LOCAL_TEE(0x22),
  I32_LOAD(0x28),
  I64_LOAD(0x29),
  I32_STORE(0x36),
  I64_STORE(0x37),
  I32_CONST(0x41),
  I32_EQZ(0x45),
  I32_EQ(0x46),
  I32_LT_S(0x48),
  I32_GT_S(0x4A),
  I32_GE_S(0x4E),
  I32_CTZ(0x68),
  I32_POPCNT(0x69),
  I32_ADD(0x6A),
  I32_SUB(0x6B),
  I32_MUL(0x6C),
  I32_AND(0x71),
  I32_OR(0x72),
  I32_XOR(0x73),
  I32_SHL(0x74),

  V128_LOAD(0xFD00),
  V128_LOAD64_SPLAT(0xFD0A),
  V128_STORE(0xFD0B),
  I8X16_SHUFFLE(0xFD0D),
  I32X4_EXTRACT_LANE(0xFD1B),
  F64X2_EQ(0xFD47),
  F64X2_LT(0xFD49),
  F64X2_LE(0xFD4B),
  V128_NOT(0xFD4D),
  V128_AND(0xFD4E),
  V128_ANDNOT(0xFD4F),
  V128_OR(0xFD50),
  V128_XOR(0xFD51),
  V128_BITSELECT(0xFD52),
  V128_ANY_TRUE(0xFD53),
  F64X2_FLOOR(0xFD75),
  F64X2_TRUNC(0xFD7A),
  F64X2_NEAREST(0xFD94),
  I64X2_BITMASK(0xFDC4),
  I64X2_SHL(0xFDCB),
  I64X2_SHR_U(0xFDCD),
  I64X2_ADD(0xFDCE),
  I64X2_SUB(0xFDD1),
  F64X2_SQRT(0xFDEF),
  F64X2_ADD(0xFDF0),
  F64X2_SUB(0xFDF1),
  F64X2_MUL(0xFDF2),
  F64X2_DIV(0xFDF3),
  F64X2_PMIN(0xFDF6),
  F64X2_PMAX(0xFDF7);

  private final int code;

  Opcode(int code) {
    this.code = code;
  }

  /** The instruction's number; for a SIMD one, its prefix byte stands above it. */
  public int code() {
    return code;
  }
}
