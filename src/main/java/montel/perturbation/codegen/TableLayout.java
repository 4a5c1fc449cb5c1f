package montel.perturbation.codegen;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Type;
import montel.ir.Variable;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Vec;
import montel.number.FloatExpComplex;
import montel.perturbation.algebra.Dependence;
import montel.perturbation.algebra.ErrorBound;
import montel.perturbation.algebra.Jacobian;
import montel.perturbation.algebra.PerturbationPass;
import montel.perturbation.algebra.ReferenceValues;
import montel.perturbation.algebra.Segment;
import org.jspecify.annotations.Nullable;

/**
 * Where a kernel finds each variable of one leg: in the pixel's record, among the values that all
 * pixels share, or in a row of the reference. A row has a cell for just what the kernel reads.
 */
public final class TableLayout {
  private static final List<Variable> ROW_CELLS =
      List.of(
          PixelFields.HOME,
          PixelFields.NEXT,
          PixelFields.NEXT_IF_ROUGH,
          PixelFields.ROUGH,
          PixelFields.REACH,
          PixelFields.SQUEEZE);
  private static final List<Variable> NARROW_CELLS =
      List.of(
          PixelFields.HOME,
          PixelFields.NEXT,
          PixelFields.NEXT_IF_ROUGH,
          PixelFields.SQUEEZE,
          PixelFields.LENGTH,
          PixelFields.SHORTER,
          PixelFields.SHORTER_STILL);

  public final Segment leg;
  public final Dependence traits;
  public final Jacobian jacobian;
  final ReferenceValues stored;

  private final String name;
  private final boolean isWide;
  private final List<Variable> skipCells;
  private final Map<Variable, Cell> cells = new LinkedHashMap<>();
  private final Set<Variable> shared = new LinkedHashSet<>();
  private int width;
  private int hole = -1;

  /** The indices of a number's parts in a row; −1 for a part that it lacks. */
  public record Cell(int re, int im, int exponent) {
    public void write(double[] row, FloatExpComplex value) {
      FloatExpComplex parts = exponent < 0 ? value.unscaled() : value;
      row[re] = parts.re();
      if (im >= 0) {
        row[im] = parts.im();
      }
      if (exponent >= 0) {
        row[exponent] = parts.exponent();
      }
    }
  }

  /** What a reference tells the kernel about its rows, all in bytes. */
  public enum Landmark {
    /** The table's address. The others count from there. */
    BASE,
    /** From one row to the next. The first pass is one such step in: row 0 stands for none. */
    STRIDE,
    /** The skip to try first. */
    ROOT,
    /** The row of the last pass. One more holds the state after it. */
    LAST,
    /** The last row's home. */
    HOME
  }

  TableLayout(Segment leg, Set<Variable> discrete, int index, boolean isWide) {
    this.leg = leg;
    this.isWide = isWide;
    name = "#leg" + index + ":";
    traits = new Dependence(leg, discrete);
    jacobian = new Jacobian(leg, traits);
    stored = new ReferenceValues(name);
    skipCells = new ArrayList<>(jacobian.cells());
    skipCells.addAll(
        List.of(
            PixelFields.RADIUS,
            PixelFields.RADIUS_INVARIANT,
            PixelFields.LENGTH,
            PixelFields.SHORTER,
            PixelFields.RADIUS_OF_SHORTER,
            PixelFields.SHORTER_STILL));
  }

  /** The variable that stands, in a stored formula, for another's value in the home row. */
  public static Variable atHome(Variable variable) {
    return Variable.local(variable.name() + "#home", variable.type());
  }

  public Variable landmark(Landmark landmark) {
    return Variable.input(name + landmark.name(), Type.REAL);
  }

  boolean isWide() {
    return isWide;
  }

  /** The doubles in a row. */
  public int width() {
    return width;
  }

  /** Null if the kernel never reads the variable from a row. */
  public @Nullable Cell cell(Variable variable) {
    return cells.get(variable);
  }

  /** The stored values that the kernel reads, by row or shared, with their formulas. */
  public Map<Variable, Expr> formulas() {
    Map<Variable, Expr> formulas = new LinkedHashMap<>();
    List<Variable> read = new ArrayList<>(cells.keySet());
    read.addAll(shared);
    for (Variable variable : read) {
      Expr meaning = stored.meaning(variable);
      if (meaning != null) {
        formulas.put(variable, meaning);
      }
    }
    return formulas;
  }

  /** The function gives the present value of the pixel's row and node. */
  FloatExpVec read(Variable variable, Function<Variable, Vec> pointers) {
    Expr meaning = stored.meaning(variable);
    if (skipCells.contains(variable)) {
      return gather(variable, pointers.apply(PixelFields.NODE));
    }
    if (ROW_CELLS.contains(variable)
        || (meaning != null && leg.isLoop() && traits.moves(meaning))) {
      return gather(variable, pointers.apply(PixelFields.ROW));
    }
    if (meaning == null && !variable.isInput()) {
      return slot(variable);
    }
    shared.add(variable);
    boolean scaled =
        meaning != null || variable.equals(Variable.PIXEL) || variable.equals(ErrorBound.FLOOR);
    return named(variable, isWide && scaled, Vec::uniform);
  }

  FloatExpVec slot(Variable variable) {
    return named(variable, isWide && PerturbationPass.isOffset(variable), Vec::slot);
  }

  /** A variable's lanes, as slots or as uniform values. */
  static FloatExpVec named(Variable variable, boolean scaled, Function<String, Vec> lane) {
    String name = variable.name();
    Vec im = variable.type() == Type.COMPLEX ? lane.apply(name + ".im") : Vec.ZERO;
    Vec exponent = scaled ? lane.apply(name + ".exponent") : Vec.ZERO;
    return new FloatExpVec(new ComplexVec(lane.apply(name + ".re"), im), exponent, scaled);
  }

  private FloatExpVec gather(Variable variable, Vec row) {
    Cell cell = cells.computeIfAbsent(variable, this::place);
    Vec address = row.plus(named(landmark(Landmark.BASE), false, Vec::uniform).mantissa().re());
    return new FloatExpVec(
        new ComplexVec(address.gather(cell.re), cell.im < 0 ? Vec.ZERO : address.gather(cell.im)),
        cell.exponent < 0 ? Vec.ZERO : address.gather(cell.exponent),
        cell.exponent >= 0);
  }

  private Cell place(Variable variable) {
    boolean isComplex = variable.type() == Type.COMPLEX;
    int re = isComplex ? pair() : single();
    boolean scaled = isWide && !NARROW_CELLS.contains(variable);
    return new Cell(re, isComplex ? re + 1 : -1, scaled ? single() : -1);
  }

  /** The two doubles of an aligned pair come in one load. */
  private int pair() {
    width += 2;
    return width - 2;
  }

  private int single() {
    int index = hole < 0 ? pair() : hole;
    hole = hole < 0 ? index + 1 : -1;
    return index;
  }
}
