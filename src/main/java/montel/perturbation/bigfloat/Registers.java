package montel.perturbation.bigfloat;

import java.util.Map;
import montel.number.BalancedDigits;
import montel.number.BigFloat;
import montel.number.FloatExp;
import montel.wasm.WasmHost;

/**
 * The memory that the limb code works in: a block of constants and scratch digits, and the
 * registers. A register is a 32-bit exponent and some {@link BalancedDigits}, between runs of
 * zeros.
 */
final class Registers {
  /**
   * Offsets into the block. The first three hold addresses, and the next five a constant in both
   * lanes.
   */
  static final int TAPE = 0;

  static final int TAPE_END = 4;
  static final int OUTPUT = 8;
  static final int ZEROS = 16;
  static final int PLUS = 32;
  static final int MINUS = 48;
  static final int BASE = 64;
  static final int INVERSE_BASE = 80;
  static final int SCRATCH = 96;

  /**
   * A product is summed in blocks of this many columns, which read as far beyond an operand's ends.
   */
  static final int BLOCK = 8;

  /** The offset of a register's first digit. */
  static final int DIGITS = 16 + Double.BYTES * BLOCK;

  /** Exponents stay within ± this, so that their sums fit. Zero has the lowest. */
  static final int EXPONENT_LIMIT = 1 << 24;

  final int block;
  final int width;
  final BalancedDigits format;

  private final WasmHost host;
  private final int first;
  private final int stride;

  /** All registers start as zero. */
  Registers(int count, int bits, WasmHost host) {
    this.host = host;
    format = new BalancedDigits(digitBits(bits));
    width = widthFor(bits, format.bits());
    stride = DIGITS + Double.BYTES * (width + BLOCK);
    int header = SCRATCH + Double.BYTES * (2 * width + 2 * BLOCK);
    block = host.allocate(header + count * stride);
    first = block + header;
    for (int at = block; at < first + count * stride; at += Double.BYTES) {
      host.writeDouble(at, 0);
    }
    double base = FloatExp.scale(1, format.bits());
    Map.of(PLUS, 1.0, MINUS, -1.0, BASE, base, INVERSE_BASE, 1 / base)
        .forEach(
            (offset, value) -> {
              host.writeDouble(block + offset, value);
              host.writeDouble(block + offset + Double.BYTES, value);
            });
    for (int register = 0; register < count; register++) {
      host.writeInt(address(register), -EXPONENT_LIMIT);
    }
  }

  /** The longest digits for which a column of products, each up to B²/4, is exact in a double. */
  private static int digitBits(int bits) {
    int digit = 24;
    while (widthFor(bits, digit) >= 1L << 55 - 2 * digit) {
      digit--;
    }
    return digit;
  }

  /**
   * The first digit may be as small as 1, and the columns that a product drops spoil the last two.
   */
  static int widthFor(int bits, int digitBits) {
    return (bits + 12 + digitBits - 1) / digitBits + 3 & -2;
  }

  int address(int register) {
    return first + register * stride;
  }

  /** Returns how many digits the value has before only zeros follow. */
  int write(int register, BigFloat value) {
    double[] digits = new double[width];
    int exponent =
        value.isZero() || !value.isFinite() ? -EXPONENT_LIMIT : format.split(value, digits);
    if (!value.isFinite()) {
      digits[0] = Double.NaN;
      exponent = 0;
    }
    host.writeInt(address(register), exponent);
    int length = 1;
    for (int i = 0; i < width; i++) {
      host.writeDouble(address(register) + DIGITS + Double.BYTES * i, digits[i]);
      length = digits[i] == 0 ? length : i + 1;
    }
    return length;
  }

  BigFloat read(int register) {
    double[] digits = new double[width];
    for (int i = 0; i < width; i++) {
      digits[i] = host.readDouble(address(register) + DIGITS + Double.BYTES * i);
    }
    return format.join(digits, host.readInt(address(register)));
  }

  void copy(int from, int to) {
    for (int at = 0; at < DIGITS + Double.BYTES * width; at += Integer.BYTES) {
      host.writeInt(address(to) + at, host.readInt(address(from) + at));
    }
  }
}
