package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Variable;
import montel.number.FloatExp;
import montel.perturbation.codegen.BlaLayout;
import montel.perturbation.codegen.BlaStepCode;
import montel.perturbation.codegen.Cell;
import montel.perturbation.codegen.TableLayout;
import montel.perturbation.reference.BlaTree.Subtree;
import montel.wasm.WasmHost;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the BLA steps that are worth their memory, and writes them as {@link BlaLayout} menus.
 */
final class BlaMenus {
  /** A shorter step saves a pixel little, since it makes one iteration before each step anyway. */
  private static final int MIN_LENGTH = 3;

  /** Further on, the shortest step grows with the row, so that a long orbit's menus stay small. */
  private static final int ROWS_PER_MIN_LENGTH = 1 << 16;

  private static final int LONGEST_MIN_LENGTH = 32;

  /** The kernel's logarithm errs low by up to this much. */
  private static final double KEY_ERROR = 0.1;

  private static final int LIMITS_BYTES = Double.BYTES * BlaLayout.MENU_SIZE;

  final MemoryBlock memory;

  private final WasmHost host;
  private final BlaLayout layout;
  private final int columns;
  private final Cell[] entries;
  private final double maxCurvatureOfInvariants;
  private final List<BlaStep> steps = new ArrayList<>();

  BlaMenus(TableLayout table, ViewScale view, WasmHost host) {
    this.host = host;
    layout = table.bla;
    columns = table.jacobian.columns();
    entries = table.jacobian.entryVariables().stream().map(layout::cell).toArray(Cell[]::new);
    memory = new MemoryBlock(host, false);
    // At the view's edge a pixel has an offset of about one radius, in c and in pixels.
    double offsets = view.pixel() + 2 * view.radius();
    maxCurvatureOfInvariants =
        columns > table.jacobian.rows()
            ? Log2.of(BlaStepCode.MAX_ERROR) - offsets
            : Double.POSITIVE_INFINITY;
    // The empty menu. A pixel loads its first step, and then does not take it.
    writeLimits(memory.append(LIMITS_BYTES));
    memory.appendZeros(layout.stepBytes());
  }

  /** Returns the menu's place, which is 0 for the empty one. */
  int add(int row, @Nullable Subtree longest) {
    int shortest = Math.min(LONGEST_MIN_LENGTH, MIN_LENGTH + row / ROWS_PER_MIN_LENGTH);
    steps.clear();
    for (Subtree tree = longest;
        tree != null && tree.step().length >= shortest;
        tree = tree.left()) {
      if (isUseful(tree.step())) {
        steps.add(0, tree.step());
      }
    }
    if (steps.isEmpty()) {
      return 0;
    }
    while (steps.size() > BlaLayout.MENU_SIZE) {
      steps.remove(leastMissed());
    }
    int place = memory.size();
    int address = memory.append(LIMITS_BYTES + steps.size() * layout.stepBytes());
    writeLimits(address);
    for (int i = 0; i < steps.size(); i++) {
      write(steps.get(i), address + LIMITS_BYTES + i * layout.stepBytes());
    }
    return place;
  }

  /**
   * A step must serve the whole view, and offsets at least √2 times as large as the next longer
   * step does.
   */
  private boolean isUseful(BlaStep step) {
    double longer = steps.isEmpty() ? Double.POSITIVE_INFINITY : steps.get(0).curvature;
    return step.curvature + 0.5 < longer && step.curvatureOfInvariants <= maxCurvatureOfInvariants;
  }

  /** The step whose two neighbours are the most alike in length. */
  private int leastMissed() {
    int best = 0;
    double leastRatio = Double.POSITIVE_INFINITY;
    for (int i = 0; i + 1 < steps.size(); i++) {
      double ratio = steps.get(i + 1).length / (i == 0 ? 1.0 : steps.get(i - 1).length);
      if (ratio < leastRatio) {
        leastRatio = ratio;
        best = i;
      }
    }
    return best;
  }

  private void writeLimits(int address) {
    for (int i = 0; i < BlaLayout.MENU_SIZE; i++) {
      double limit =
          i < steps.size() ? -steps.get(i).curvature - KEY_ERROR : Double.NEGATIVE_INFINITY;
      host.writeDouble(address + Double.BYTES * i, limit);
    }
  }

  private void write(BlaStep step, int address) {
    int ofA = 0;
    int ofB = 2 * step.rows * step.rows;
    // The kernel takes mantissas to be near 1.
    double shiftOfA = shift(step.gain - step.exponentOfA);
    double shiftOfB = shift(step.gainOfInvariants - step.exponentOfB);
    for (int i = 0; i < entries.length; i++) {
      boolean isOfA = i % columns < step.rows;
      int part = isOfA ? ofA : ofB;
      double shift = isOfA ? shiftOfA : shiftOfB;
      double scale = FloatExp.scale(1, (int) Math.max(-1000, -Math.max(shift, -1000)));
      entries[i].write(
          host,
          address,
          step.parts[part] * scale,
          step.parts[part + 1] * scale,
          shift + (isOfA ? step.exponentOfA : step.exponentOfB));
      ofA += isOfA ? 2 : 0;
      ofB += isOfA ? 0 : 2;
    }
    writeSize(BlaLayout.CURVATURE, step.curvature, address);
    writeSize(BlaLayout.CURVATURE_OF_INVARIANTS, step.curvatureOfInvariants, address);
    writePlain(BlaLayout.NEAREST, step.nearest, address);
    writePlain(BlaLayout.LENGTH, step.length, address);
    writeSize(BlaLayout.NOISE, step.noise, address);
  }

  private static double shift(double size) {
    return Math.floor(Math.max(-0x1p40, size));
  }

  /** The chord of 2ˣ errs high, by at most 6%. */
  private void writeSize(Variable field, double log, int address) {
    double whole = shift(log);
    layout.cell(field).write(host, address, 1 + Math.max(0, log - whole), 0, whole);
  }

  private void writePlain(Variable field, double value, int address) {
    host.writeDouble(address + Double.BYTES * layout.cell(field).re(), value);
  }
}
