package montel.perturbation.bigfloat;

import java.util.List;

/**
 * One operation of a tape, on registers.
 *
 * @param operands the target first, where there is one
 * @param bits the precision that it needs; 0 for the registers' own
 */
record Instruction(Instruction.Operation operation, List<Integer> operands, int bits) {
  /** In memory: the operation, the width, the first factor's length, and five addresses. */
  static final int BYTES = 32;

  static final int WIDTH = 4;
  static final int LENGTH = 8;
  static final int OPERANDS = 12;

  enum Operation {
    /** target = a·b. */
    MULTIPLY,
    /** target = a + b. */
    ADD,
    /** target = a − b. */
    SUBTRACT,
    /**
     * target = one of three registers, as a fourth is negative, zero or positive. That one comes
     * first.
     */
    CHOOSE,
    /** target = 1/a, to about a double's precision. */
    ESTIMATE_RECIPROCAL,
    /** Appends a register's exponent and leading digits to the output. */
    OUTPUT
  }
}
