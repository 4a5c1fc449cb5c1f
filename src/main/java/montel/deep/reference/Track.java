package montel.deep.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.deep.emit.Fields;
import montel.deep.emit.Table;
import montel.deep.emit.Table.Cell;
import montel.deep.emit.Table.Landmark;
import montel.deep.formula.Jacobian;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.number.BigComplex;
import montel.number.Wide;
import montel.number.WideComplex;
import org.jspecify.annotations.Nullable;

/** Records one leg of a reference: its shared values, and for a loop one row for each pass. */
final class Track {
  /** A skip drops terms of at most this many bits below the linear one. */
  private static final int TOLERANCE_BITS = 24;

  /** By a closer pass than this, a pixel that might leave is too far off to be squeezed more. */
  private static final double MOST_SQUEEZE = 0x1p13;

  /** Where the bend happens to be tiny, as at an inflection, the cubic terms set the radius. */
  private static final Wide FARTHEST_BEND = Wide.ONE.shift(TOLERANCE_BITS / 2 - 2);

  private static final Wide NEVER = Wide.of(-1);

  final Table table;
  final List<double[]> rows = new ArrayList<>();
  final Sensitivity sensitivity = new Sensitivity();

  /** What the course must evaluate: the stored formulas, the Jacobian, then the leg's nodes. */
  final List<Expr> watched = new ArrayList<>();

  private final List<Variable> stored = new ArrayList<>();
  private final List<@Nullable Cell> storedCells = new ArrayList<>();
  private final List<@Nullable Cell> matrixCells = new ArrayList<>();
  private final Jacobian jacobian;
  private final Linearity linearity;
  private final int[] updates;
  private final SkipTree tree = new SkipTree(this::writeSkip);
  private Wide leastGain = Wide.INFINITY;
  private int home = 1;
  private int root;
  private double squeeze = 1;
  private boolean growsLater;

  Track(Table table) {
    this.table = table;
    jacobian = table.jacobian;
    table.formulas().forEach(this::store);
    jacobian.cells().forEach(cell -> matrixCells.add(table.cell(cell)));
    linearity = new Linearity(table.leg, table.traits);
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
  void share(Course<BigComplex> course, Map<Variable, WideComplex> shared) {
    for (int i = 0; i < stored.size(); i++) {
      if (storedCells.get(i) == null) {
        shared.put(stored.get(i), WideComplex.of(course.watched(i)));
      }
    }
  }

  /** Makes the present state the one that pixels are rebased to. */
  void settle(Course<BigComplex> course) {
    table.leg.state().forEach(variable -> course.set(Table.atHome(variable), course.get(variable)));
  }

  /** Adds the evaluated pass. The row that contracts most, so far, is nearest a critical point. */
  void addPass(Course<BigComplex> course, boolean isLast) {
    double[] row = addRow(course);
    if (!jacobian.allowsSkips()) {
      return;
    }
    Skip pass = linearise(course, row, isLast);
    tree.add(rows.size() - 1, pass);
    sensitivity.pass(pass);
    write(row, Fields.SQUEEZE, 1 / pass.gain().toDouble());
    Wide gain = pass.gain().least(leastGain);
    if (gain.isBelow(leastGain.shift(-1))) {
      leastGain = gain;
      home = rows.size() - 1;
      settle(course);
    }
  }

  /** Adds the state after the last pass. */
  void finish(Course<BigComplex> course) {
    course.lookAhead(() -> addRow(course));
    root = tree.finish();
  }

  /**
   * Takes off the last row. Until now its squeeze was that of its own pass. The contraction with
   * which a converging orbit ends does not count, since nothing grows again after it.
   */
  double[] takeRow() {
    double[] row = rows.remove(rows.size() - 1);
    Cell cell = table.cell(Fields.SQUEEZE);
    if (cell != null) {
      double own = row[cell.re()];
      growsLater |= own < 1;
      squeeze = growsLater && own * squeeze > 1 ? Math.min(own * squeeze, MOST_SQUEEZE) : 1;
      row[cell.re()] = squeeze;
    }
    return row;
  }

  private double[] addRow(Course<BigComplex> course) {
    double[] row = new double[table.width()];
    for (int i = 0; i < stored.size(); i++) {
      Cell cell = storedCells.get(i);
      if (cell != null) {
        cell.write(row, WideComplex.of(course.watched(i)));
      }
    }
    write(row, Fields.HOME, bytes(home));
    write(row, Fields.REACH, NEVER);
    write(row, Fields.SQUEEZE, 1);
    rows.add(row);
    return row;
  }

  private Skip linearise(Course<BigComplex> course, double[] row, boolean isLast) {
    WideComplex[] matrix = new WideComplex[matrixCells.size()];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = WideComplex.of(course.watched(stored.size() + i));
    }
    int firstNode = stored.size() + matrix.length;
    Wide reach = isLast ? Wide.ZERO : linearity.measure(node -> course.watched(firstNode + node));
    if (reach.isZero()) {
      return new Skip(matrix, jacobian.rows(), Wide.ZERO, Wide.ZERO, 1);
    }
    write(row, Fields.REACH, reach);
    Wide radius = reach.least(linearUpTo(matrix).shift(-TOLERANCE_BITS));
    return new Skip(matrix, jacobian.rows(), radius, radius, 1);
  }

  /** The offset at which some variable's bend is as large as its linear term. */
  private Wide linearUpTo(WideComplex[] matrix) {
    Wide least = Wide.INFINITY;
    for (int first = 0, row = 0; row < updates.length; first = row) {
      Wide gain = Wide.ZERO;
      for (; row < updates.length && updates[row] == updates[first]; row++) {
        for (int column = 0; column < jacobian.rows(); column++) {
          gain = gain.plus(matrix[row * jacobian.columns() + column].abs());
        }
      }
      Wide bend = linearity.bend(updates[first]).times(Wide.of(row - first));
      least = bend.isZero() ? least : least.least(gain.over(bend)).least(FARTHEST_BEND);
    }
    return least;
  }

  private void writeSkip(SkipTree.Links links) {
    Skip skip = links.subtree().skip();
    double[] row = rows.get(links.subtree().root());
    for (int i = 0; i < matrixCells.size(); i++) {
      write(row, matrixCells.get(i), skip.matrix()[i]);
    }
    write(row, Fields.RADIUS, skip.radius());
    write(row, Fields.RADIUS_INVARIANT, skip.radiusOfInvariants());
    write(row, Fields.LENGTH, skip.length());
    SkipTree.Subtree shorter = links.subtree().left();
    if (shorter != null) {
      write(row, Fields.SHORTER, bytes(shorter.root()));
      write(row, Fields.RADIUS_OF_SHORTER, shorter.skip().radius());
      write(row, Fields.SHORTER_STILL, bytes(SkipTree.rootOf(shorter.left())));
    }
    write(row, Fields.NEXT, bytes(links.next()));
    write(row, Fields.ROUGH, links.rough());
    write(row, Fields.NEXT_IF_ROUGH, bytes(links.nextIfRough()));
  }

  private void write(double[] row, Variable field, double value) {
    write(row, table.cell(field), new WideComplex(value, 0, 0));
  }

  private void write(double[] row, Variable field, Wide value) {
    write(row, table.cell(field), WideComplex.of(value));
  }

  private static void write(double[] row, @Nullable Cell cell, WideComplex value) {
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
