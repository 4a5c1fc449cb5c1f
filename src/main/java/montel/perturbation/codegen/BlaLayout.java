package montel.perturbation.codegen;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import montel.ir.Type;
import montel.ir.Variable;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.Jacobian;
import org.jspecify.annotations.Nullable;

/**
 * The form of a loop's BLA table. Each row points to a <em>menu</em> of the steps that start there:
 * first their limits, then the steps, from the shortest to the longest. A longer step has a lower
 * limit, so a pixel finds its step by counting the limits that it is below, with no branch.
 */
public final class BlaLayout {
  /**
   * The most steps in a menu. Each costs every pixel a comparison at every row that it stops at.
   */
  public static final int MENU_SIZE = 6;

  /** Of a pixel: the menu that it is looking at, and the step that it has picked. */
  static final Variable MENU = PixelFields.real("#menu");

  static final Variable STEP = PixelFields.real("#step");

  /** Of a step: its relative error is |δ|·CURVATURE + |δc|·CURVATURE_OF_INVARIANTS. */
  public static final Variable CURVATURE = PixelFields.real("#curvature");

  public static final Variable CURVATURE_OF_INVARIANTS = PixelFields.real("#curvatureOfInvariants");

  /** Of a step: the reference's own error, gathered over its iterations. */
  public static final Variable NOISE = PixelFields.real("#noise");

  /** Of a step: log₂ of the least distance from home among the rows that it skips. */
  public static final Variable NEAREST = PixelFields.real("#nearest");

  /** Of a step: its iterations. */
  public static final Variable LENGTH = PixelFields.real("#length");

  private final Map<Variable, Cell> cells = new HashMap<>();
  private final CellAllocator step = new CellAllocator();

  /** The entries of A share an exponent, and so do those of B. */
  BlaLayout(Jacobian jacobian, boolean isWide) {
    int[] exponents = {isWide ? step.single() : -1, isWide ? step.single() : -1};
    List<Variable> entries = jacobian.entryVariables();
    for (int i = 0; i < entries.size(); i++) {
      int exponent = exponents[i % jacobian.columns() < jacobian.rows() ? 0 : 1];
      cells.put(entries.get(i), step.cellSharing(entries.get(i).type(), exponent));
    }
    for (Variable field : List.of(CURVATURE, CURVATURE_OF_INVARIANTS, NOISE)) {
      cells.put(field, step.cell(Type.REAL, isWide));
    }
    for (Variable field : List.of(LENGTH, NEAREST)) {
      cells.put(field, step.cell(Type.REAL, false));
    }
  }

  /** Of a menu: log₂(1/CURVATURE) of one of its steps, or −∞ where it has none. */
  static Variable limit(int index) {
    return PixelFields.real("#limit" + index);
  }

  public Cell cell(Variable field) {
    return Objects.requireNonNull(cells.get(field));
  }

  public int stepBytes() {
    return Double.BYTES * step.width();
  }

  /** Null for a variable that is no part of a menu or a step. */
  @Nullable FloatExpVec read(Variable variable, Function<Variable, Vec> addresses) {
    for (int i = 0; i < MENU_SIZE; i++) {
      if (variable.equals(limit(i))) {
        return FloatExpVec.narrow(addresses.apply(MENU).gather(i));
      }
    }
    return cells.containsKey(variable) ? cell(variable).gather(addresses.apply(STEP)) : null;
  }
}
