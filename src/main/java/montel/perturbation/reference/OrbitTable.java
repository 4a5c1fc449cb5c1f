package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.number.BigComplex;
import montel.number.FloatExp;
import montel.number.FloatExpComplex;
import montel.perturbation.algebra.Jacobian;
import montel.perturbation.codegen.PixelFields;
import montel.perturbation.codegen.TableLayout;
import montel.perturbation.codegen.TableLayout.Cell;
import montel.perturbation.codegen.TableLayout.Landmark;
import org.jspecify.annotations.Nullable;

/** Records one leg of a reference: its shared values, and for a loop one row for each pass. */
final class OrbitTable {
  /** A skip drops terms of at most this many bits below the linear one. */
  private static final int TOLERANCE_BITS = 24;

  /** By a closer pass than this, a pixel that might leave is too far off to be squeezed more. */
  private static final double MAX_SQUEEZE = 0x1p13;

  /** Where the bend happens to be tiny, as at an inflection, the cubic terms set the radius. */
  private static final FloatExp FARTHEST_BEND = FloatExp.ONE.shift(TOLERANCE_BITS / 2 - 2);

  private static final FloatExp NEVER = FloatExp.of(-1);

  final TableLayout table;
  final List<double[]> rows = new ArrayList<>();
  final Sensitivity sensitivity = new Sensitivity();

  /** What the course must evaluate: the stored formulas, the Jacobian, then the leg's nodes. */
  final List<Expr> watched = new ArrayList<>();

  private final List<Variable> stored = new ArrayList<>();
  private final List<@Nullable Cell> storedCells = new ArrayList<>();
  private final List<@Nullable Cell> matrixCells = new ArrayList<>();
  private final Jacobian jacobian;
  private final BlaRadius linearity;
  private final int[] updates;
  private final BlaTree tree = new BlaTree(this::writeSkip);
  private FloatExp leastGain = FloatExp.INFINITY;
  private int home = 1;
  private int root;
  private double squeeze = 1;
  private boolean growsLater;

  OrbitTable(TableLayout table) {
    this.table = table;
    jacobian = table.jacobian;
    table.formulas().forEach(this::store);
    jacobian.cells().forEach(cell -> matrixCells.add(table.cell(cell)));
    linearity = new BlaRadius(table.leg, table.traits);
    List<Expr> updated = new ArrayList<>();
    for (int row = 0; row < jacobian.rows(); row++) {
      updated.add(jacobian.update(row));
    }
    updates = linearity.indicesOf(updated);
    if (jacobian.allowsSkips()) {
      watched.addAll(jacobian.entries());
      watched.addAll(linearity.nodes);
    }
    rows.add(new double[table.width()]);
  }

  private void store(Variable variable, Expr formula) {
    stored.add(variable);
    storedCells.add(table.cell(variable));
    watched.add(formula);
  }

  /** Takes, from the evaluated pass, the values that are in no row. */
  void share(SegmentInterpreter<BigComplex> course, Map<Variable, FloatExpComplex> shared) {
    for (int i = 0; i < stored.size(); i++) {
      if (storedCells.get(i) == null) {
        shared.put(stored.get(i), FloatExpComplex.of(course.watched(i)));
      }
    }
  }

  /** Makes the present state the one that pixels are rebased to. */
  void settle(SegmentInterpreter<BigComplex> course) {
    table
        .leg
        .state()
        .forEach(variable -> course.set(TableLayout.atHome(variable), course.get(variable)));
  }

  /** Adds the evaluated pass. The row that contracts most, so far, is nearest a critical point. */
  void addPass(SegmentInterpreter<BigComplex> course, boolean isLast) {
    double[] row = addRow(course);
    if (!jacobian.allowsSkips()) {
      return;
    }
    BlaStep pass = linearise(course, row, isLast);
    tree.add(rows.size() - 1, pass);
    sensitivity.pass(pass);
    write(row, PixelFields.SQUEEZE, 1 / pass.gain().toDouble());
    FloatExp gain = pass.gain().min(leastGain);
    if (gain.isBelow(leastGain.shift(-1))) {
      leastGain = gain;
      home = rows.size() - 1;
      settle(course);
    }
  }

  /** Adds the state after the last pass. */
  void finish(SegmentInterpreter<BigComplex> course) {
    course.lookAhead(() -> addRow(course));
    root = tree.finish();
  }

  /**
   * Takes off the last row. Until now its squeeze was that of its own pass. The contraction with
   * which a converging orbit ends does not count, since nothing grows again after it.
   */
  double[] takeRow() {
    double[] row = rows.remove(rows.size() - 1);
    Cell cell = table.cell(PixelFields.SQUEEZE);
    if (cell != null) {
      double own = row[cell.re()];
      growsLater |= own < 1;
      squeeze = growsLater && own * squeeze > 1 ? Math.min(own * squeeze, MAX_SQUEEZE) : 1;
      row[cell.re()] = squeeze;
    }
    return row;
  }

  private double[] addRow(SegmentInterpreter<BigComplex> course) {
    double[] row = new double[table.width()];
    for (int i = 0; i < stored.size(); i++) {
      Cell cell = storedCells.get(i);
      if (cell != null) {
        cell.write(row, FloatExpComplex.of(course.watched(i)));
      }
    }
    write(row, PixelFields.HOME, bytes(home));
    write(row, PixelFields.REACH, NEVER);
    write(row, PixelFields.SQUEEZE, 1);
    rows.add(row);
    return row;
  }

  private BlaStep linearise(SegmentInterpreter<BigComplex> course, double[] row, boolean isLast) {
    FloatExpComplex[] matrix = new FloatExpComplex[matrixCells.size()];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = FloatExpComplex.of(course.watched(stored.size() + i));
    }
    int firstNode = stored.size() + matrix.length;
    FloatExp reach =
        isLast ? FloatExp.ZERO : linearity.measure(node -> course.watched(firstNode + node));
    if (reach.isZero()) {
      return new BlaStep(matrix, jacobian.rows(), FloatExp.ZERO, FloatExp.ZERO, 1);
    }
    write(row, PixelFields.REACH, reach);
    FloatExp radius = reach.min(linearUpTo(matrix).shift(-TOLERANCE_BITS));
    return new BlaStep(matrix, jacobian.rows(), radius, radius, 1);
  }

  /** The offset at which some variable's bend is as large as its linear term. */
  private FloatExp linearUpTo(FloatExpComplex[] matrix) {
    FloatExp least = FloatExp.INFINITY;
    for (int first = 0, row = 0; row < updates.length; first = row) {
      FloatExp gain = FloatExp.ZERO;
      for (; row < updates.length && updates[row] == updates[first]; row++) {
        for (int column = 0; column < jacobian.rows(); column++) {
          gain = gain.plus(matrix[row * jacobian.columns() + column].abs());
        }
      }
      FloatExp bend = linearity.bend(updates[first]).times(FloatExp.of(row - first));
      least = bend.isZero() ? least : least.min(gain.over(bend)).min(FARTHEST_BEND);
    }
    return least;
  }

  private void writeSkip(BlaTree.Links links) {
    BlaStep skip = links.subtree().skip();
    double[] row = rows.get(links.subtree().root());
    for (int i = 0; i < matrixCells.size(); i++) {
      write(row, matrixCells.get(i), skip.matrix()[i]);
    }
    write(row, PixelFields.RADIUS, skip.radius());
    write(row, PixelFields.RADIUS_INVARIANT, skip.radiusOfInvariants());
    write(row, PixelFields.LENGTH, skip.length());
    BlaTree.Subtree shorter = links.subtree().left();
    if (shorter != null) {
      write(row, PixelFields.SHORTER, bytes(shorter.root()));
      write(row, PixelFields.RADIUS_OF_SHORTER, shorter.skip().radius());
      write(row, PixelFields.SHORTER_STILL, bytes(BlaTree.rootOf(shorter.left())));
    }
    write(row, PixelFields.NEXT, bytes(links.next()));
    write(row, PixelFields.ROUGH, links.rough());
    write(row, PixelFields.NEXT_IF_ROUGH, bytes(links.nextIfRough()));
  }

  private void write(double[] row, Variable field, double value) {
    write(row, table.cell(field), new FloatExpComplex(value, 0, 0));
  }

  private void write(double[] row, Variable field, FloatExp value) {
    write(row, table.cell(field), FloatExpComplex.of(value));
  }

  private static void write(double[] row, @Nullable Cell cell, FloatExpComplex value) {
    if (cell != null) {
      cell.write(row, value);
    }
  }

  int bytes(int rowCount) {
    return rowCount * table.width() * Double.BYTES;
  }

  /** Where the finished table lies, for the kernel. */
  void describe(int address, Map<Variable, Double> landmarks) {
    landmarks.put(table.landmark(Landmark.BASE), (double) address);
    landmarks.put(table.landmark(Landmark.STRIDE), (double) bytes(1));
    landmarks.put(table.landmark(Landmark.ROOT), (double) bytes(root));
    landmarks.put(table.landmark(Landmark.LAST), (double) bytes(rows.size() - 2));
    landmarks.put(table.landmark(Landmark.HOME), (double) bytes(home));
  }
}
