package montel.perturbation.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.pass.Derivative;

/**
 * The linear part of a loop's pass, δ′ = Aδ + Bδc, as one matrix [A B]. Its coordinates are the
 * smooth variables if the pass is holomorphic, and otherwise their real and imaginary parts.
 */
public final class Jacobian {
  /** With more entries than this, a skip would cost more than it saves. */
  private static final int MAX_ENTRIES = 35;

  private final Segment leg;
  private final boolean isComplex;
  private final List<Coordinate> rows = new ArrayList<>();
  private final List<Coordinate> columns = new ArrayList<>();

  private record Coordinate(Variable variable, Expr direction, UnaryOperator<Expr> part) {}

  public Jacobian(Segment leg, Dependence traits) {
    this.leg = leg;
    List<Variable> state = traits.smooth(leg.state());
    List<Variable> invariants = traits.smooth(leg.invariants());
    isComplex =
        traits.smooth(leg.carried()).stream().allMatch(each -> each.type() == Type.COMPLEX)
            && leg.updates().values().stream().allMatch(traits::isAnalytic);
    state.forEach(variable -> addCoordinates(variable, rows));
    columns.addAll(rows);
    invariants.forEach(variable -> addCoordinates(variable, columns));
    if (!leg.isLoop() || rows.size() * columns.size() > MAX_ENTRIES) {
      rows.clear();
    }
  }

  private void addCoordinates(Variable variable, List<Coordinate> coordinates) {
    coordinates.add(new Coordinate(variable, Expr.ONE, isComplex ? value -> value : Terms::re));
    if (!isComplex && variable.type() == Type.COMPLEX) {
      coordinates.add(new Coordinate(variable, Expr.I, Terms::im));
    }
  }

  /** Whether passes of this loop can be skipped. If not, the matrix has no rows. */
  public boolean allowsSkips() {
    return !rows.isEmpty();
  }

  /** Whether the pass is a holomorphic map of one variable, so that A is one complex number. */
  public boolean isScalar() {
    return isComplex && rows() == 1;
  }

  public int rows() {
    return rows.size();
  }

  public int columns() {
    return columns.size();
  }

  /** The new value of the variable that a row belongs to. */
  public Expr update(int row) {
    return leg.update(rows.get(row).variable);
  }

  /** The entries' formulas, row by row. */
  public List<Expr> entries() {
    List<Expr> entries = new ArrayList<>();
    for (int row = 0; row < rows(); row++) {
      for (Coordinate column : columns) {
        Expr slope = Derivative.along(update(row), Map.of(column.variable, column.direction));
        entries.add(rows.get(row).part.apply(slope));
      }
    }
    return entries;
  }

  /** The variables by which a kernel reads a matrix of this shape, row by row. */
  public List<Variable> cells() {
    List<Variable> cells = new ArrayList<>();
    for (int i = 0; i < rows() * columns(); i++) {
      cells.add(Variable.local("#entry" + i, isComplex ? Type.COMPLEX : Type.REAL));
    }
    return cells;
  }

  /** What that matrix makes of one variable, where the holder gives each variable's change. */
  public Expr apply(Variable variable, UnaryOperator<Variable> holder) {
    List<Variable> cells = cells();
    List<Expr> parts = new ArrayList<>();
    for (int row = 0; row < rows(); row++) {
      if (rows.get(row).variable.equals(variable)) {
        Expr total = Expr.ZERO;
        for (int i = columns() - 1; i >= 0; i--) {
          Expr change = columns.get(i).part.apply(holder.apply(columns.get(i).variable).read());
          total = Terms.sum(total, cells.get(row * columns() + i).read().times(change));
        }
        parts.add(total);
      }
    }
    return parts.size() == 1 ? parts.get(0) : Expr.pair(parts.get(0), parts.get(1));
  }
}
