package montel.perturbation.algebra;

import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.product;
import static montel.ir.Terms.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.pass.Derivative;

/**
 * The linear part of a loop's iteration, δ′ = A·δ + B·δc, as one matrix [A B]. Its coordinates are
 * the smooth variables if the iteration is holomorphic, and otherwise their real and imaginary
 * parts.
 */
public final class Jacobian {
  /** With more entries than this, a BLA step would cost more than it saves. */
  private static final int MAX_ENTRIES = 35;

  private final Segment segment;
  private final boolean isComplex;
  private final List<Coordinate> rows = new ArrayList<>();
  private final List<Coordinate> columns = new ArrayList<>();

  private record Coordinate(Variable variable, Expr direction, UnaryOperator<Expr> part) {}

  public Jacobian(Segment segment, Dependence dependence) {
    this.segment = segment;
    isComplex =
        dependence.smooth(segment.carried()).stream().allMatch(each -> each.type() == Type.COMPLEX)
            && segment.updates().values().stream().allMatch(dependence::isHolomorphic);
    dependence.smooth(segment.state()).forEach(variable -> addCoordinates(variable, rows));
    columns.addAll(rows);
    dependence.smooth(segment.invariants()).forEach(variable -> addCoordinates(variable, columns));
    if (!segment.isLoop() || rows.size() * columns.size() > MAX_ENTRIES) {
      rows.clear();
    }
  }

  private void addCoordinates(Variable variable, List<Coordinate> coordinates) {
    coordinates.add(new Coordinate(variable, Expr.ONE, isComplex ? value -> value : Terms::re));
    if (!isComplex && variable.type() == Type.COMPLEX) {
      coordinates.add(new Coordinate(variable, Expr.I, Terms::im));
    }
  }

  /** Whether iterations of this loop can be skipped. If not, the matrix has no rows. */
  public boolean allowsBla() {
    return !rows.isEmpty();
  }

  public int rows() {
    return rows.size();
  }

  public int columns() {
    return columns.size();
  }

  /** The variable that a row belongs to. */
  public Variable variable(int row) {
    return rows.get(row).variable;
  }

  /**
   * Whether the loop has one variable, which the segment before sets to 0, and A is k·zⁿ with n ≥
   * 1.
   */
  public boolean hasOnlyCriticalPointAtZero(Segment before) {
    if (!isComplex || rows() != 1 || segment.state().size() != 1) {
      return false;
    }
    Variable z = variable(0);
    return before.update(z).equals(ZERO) && degree(segment.update(z), z, true) >= 2;
  }

  /** The degree of k·zⁿ, or at the top also of k·zⁿ + c; negative for any other formula. */
  private static int degree(Expr formula, Variable z, boolean isTop) {
    Expr term = formula;
    while (isTop && (term.op() == Op.ADD || term.op() == Op.SUB)) {
      boolean isLeft = term.arg(0).reads().contains(z);
      if (isLeft == term.arg(1).reads().contains(z)) {
        return -1;
      }
      term = term.arg(isLeft ? 0 : 1);
    }
    GraphPass<Double> degrees =
        new GraphPass<>() {
          @Override
          protected Double derive(Expr node) {
            if (node.args().stream().allMatch(arg -> of(arg) == 0)) {
              return node.equals(z.read()) ? 1.0 : 0.0;
            }
            double first = of(node.arg(0));
            double last = of(node.arg(node.args().size() - 1));
            return node.op() == Op.MUL || node.op() == Op.POWER ? first + last : Double.NaN;
          }
        };
    return (int) (double) degrees.of(term);
  }

  /** The entries' formulas, row by row. */
  public List<Expr> entries() {
    List<Expr> entries = new ArrayList<>();
    for (Coordinate row : rows) {
      for (Coordinate column : columns) {
        Map<Variable, Expr> direction = Map.of(column.variable, column.direction);
        entries.add(row.part.apply(Derivative.along(segment.update(row.variable), direction)));
      }
    }
    return entries;
  }

  /** The variables by which a kernel reads a matrix of this shape, row by row. */
  public List<Variable> entryVariables() {
    List<Variable> entries = new ArrayList<>();
    for (int i = 0; i < rows() * columns(); i++) {
      entries.add(Variable.local("#entry" + i, isComplex ? Type.COMPLEX : Type.REAL));
    }
    return entries;
  }

  /** What that matrix makes of one variable, given each variable's change. */
  public Expr apply(Variable variable, Function<Variable, Expr> change) {
    List<Variable> entries = entryVariables();
    List<Expr> parts = new ArrayList<>();
    for (int row = 0; row < rows(); row++) {
      if (variable(row).equals(variable)) {
        // A·δ and B·δc are summed apart, since the terms of each share an exponent.
        Expr[] totals = {ZERO, ZERO};
        for (int i = 0; i < columns(); i++) {
          Expr part = columns.get(i).part.apply(change.apply(columns.get(i).variable));
          int block = i < rows() ? 0 : 1;
          totals[block] =
              sum(totals[block], product(entries.get(row * columns() + i).read(), part));
        }
        parts.add(sum(totals[0], totals[1]));
      }
    }
    return parts.size() == 1 ? parts.get(0) : Expr.pair(parts.get(0), parts.get(1));
  }
}
