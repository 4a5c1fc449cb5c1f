package montel.perturbation.codegen;

import montel.ir.Type;

/** Packs cells into a record of doubles. The two doubles of an aligned pair come in one load. */
final class CellAllocator {
  private int width;

  /** The free half of a pair, or −1. */
  private int hole = -1;

  Cell cell(Type type, boolean isFloatExp) {
    Cell plain = cellSharing(type, -1);
    return new Cell(plain.re(), plain.im(), isFloatExp ? single() : -1);
  }

  /** A cell whose exponent has its place already. */
  Cell cellSharing(Type type, int exponent) {
    int re = type == Type.COMPLEX ? pair() : single();
    return new Cell(re, type == Type.COMPLEX ? re + 1 : -1, exponent);
  }

  int single() {
    int index = hole < 0 ? pair() : hole;
    hole = hole < 0 ? index + 1 : -1;
    return index;
  }

  int width() {
    return width;
  }

  private int pair() {
    width += 2;
    return width - 2;
  }
}
