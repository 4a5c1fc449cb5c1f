package montel.perturbation.codegen;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.Dependence;
import montel.perturbation.algebra.Jacobian;
import montel.perturbation.algebra.ReferenceValues;
import montel.perturbation.algebra.Segment;
import montel.perturbation.algebra.SegmentedProgram;
import org.jspecify.annotations.Nullable;

/**
 * Where a kernel finds what the reference has for one segment: in a row of the orbit, in a BLA
 * step, or among the values that all pixels share. A row has cells for just what the kernel reads.
 */
public final class TableLayout {
  /** Of a row: where the {@link BlaLayout} menu of the steps that start there lies. */
  public static final Variable MENU = PixelFields.real("#menuOfRow");

  /** Of a row: the row that a pixel is rebased to from there. */
  static final Variable HOME = PixelFields.real("#homeOfRow");

  /** How many rows past the end a kernel may read. */
  public static final int MAX_OVERRUN = Batch.MAX_LENGTH + 2;

  public final Segment segment;
  public final Jacobian jacobian;
  public final BlaLayout bla;

  /**
   * Whether the loop starts at 0, and that is its only critical point. Then pixels are rebased to
   * row 0, and the rows need no cells for it.
   */
  public final boolean isRebasedToZero;

  final Dependence dependence;
  final ReferenceValues stored;

  private final String name;
  private final boolean isWide;
  private final Map<Variable, Cell> cells = new LinkedHashMap<>();
  private final Set<Variable> shared = new LinkedHashSet<>();
  private final CellAllocator row = new CellAllocator();

  /** What a reference tells the kernel about its table. Rows are given in bytes. */
  public enum TableInput {
    /** The address of row 0. */
    ROWS,
    /** The address of the empty BLA menu. The others count from there. */
    MENUS,
    /** From one row to the next. */
    STRIDE,
    /** The row after the last iteration, which has a state but no step. */
    END,
    /** The row whose state the next segment starts from; negative if the orbit was cut off. */
    EXIT,
    /** The row nearest to a critical point that the orbit did not start at. */
    SECOND_HOME,
    /** 1 if the orbit was cut off, so that pixels may ask for more rows. */
    IS_CUT
  }

  TableLayout(SegmentedProgram program, int index, boolean isWide) {
    this.isWide = isWide;
    segment = program.segments().get(index);
    name = "#segment" + index + ":";
    dependence = new Dependence(segment, program::isSmooth);
    jacobian = new Jacobian(segment, dependence);
    bla = new BlaLayout(jacobian, isWide);
    stored = new ReferenceValues(name);
    isRebasedToZero =
        segment.isLoop() && jacobian.hasOnlyCriticalPointAtZero(program.segments().get(index - 1));
  }

  public Variable input(TableInput input) {
    return Variable.input(name + input.name(), Type.REAL);
  }

  /** The shared value that a variable has in row 0, or in the second home. */
  public Variable atHome(Variable variable, boolean isSecond) {
    return Variable.input(
        name + variable.name() + (isSecond ? "#second" : "#first"), variable.type());
  }

  /** The cell that holds a variable's value less its value at the row's home. */
  static Variable gapOf(Variable variable) {
    return variable.derived("#fromHome");
  }

  /** The doubles in a row. */
  public int width() {
    return row.width();
  }

  /** The row's cells, by the variables through which the kernel reads them. */
  public Map<Variable, Cell> cells() {
    return cells;
  }

  /** The formulas of the stored values that the kernel reads from rows. */
  public Map<Variable, Expr> rowFormulas() {
    return formulas(cells.keySet());
  }

  /** The formulas of the stored values that are the same in every row. */
  public Map<Variable, Expr> sharedFormulas() {
    return formulas(shared);
  }

  private Map<Variable, Expr> formulas(Set<Variable> variables) {
    Map<Variable, Expr> formulas = new LinkedHashMap<>();
    for (Variable variable : variables) {
      Expr meaning = stored.meaning(variable);
      if (meaning != null) {
        formulas.put(variable, meaning);
      }
    }
    return formulas;
  }

  /**
   * Null for a variable of the pixel's own.
   *
   * @param pointers gives the present values of the pixel's row, menu and BLA step
   */
  @Nullable FloatExpVec read(Variable variable, Function<Variable, Vec> pointers) {
    Expr meaning = stored.meaning(variable);
    if (meaning != null && segment.isLoop() && dependence.moves(meaning)) {
      return readStored(variable, meaning, pointers.apply(PixelFields.ROW));
    }
    if (variable.equals(MENU) || variable.equals(HOME) || isGap(variable)) {
      return gather(variable, isWide && isGap(variable), pointers.apply(PixelFields.ROW));
    }
    if (meaning == null && !variable.isInput()) {
      return bla.read(variable, pointer -> pointers.apply(pointer).plus(uniform(TableInput.MENUS)));
    }
    shared.add(variable);
    boolean isNumber =
        meaning != null || variable.equals(Variable.PIXEL) || variable.equals(PixelFields.FLOOR);
    return RecordLayout.uniform(variable, isWide && (isNumber || isAtHome(variable)));
  }

  /** A variable's new value is in the next row already. */
  private FloatExpVec readStored(Variable variable, Expr meaning, Vec at) {
    for (Variable state : segment.state()) {
      if (meaning.op() != Op.READ && meaning.equals(segment.update(state))) {
        return gather(
            stored.of(state.read()).variable(), isWide, at.plus(uniform(TableInput.STRIDE)));
      }
    }
    return gather(variable, isWide, at);
  }

  private boolean isGap(Variable variable) {
    return segment.state().stream().anyMatch(state -> gapOf(state).equals(variable));
  }

  private boolean isAtHome(Variable variable) {
    return segment.state().stream()
        .anyMatch(v -> atHome(v, false).equals(variable) || atHome(v, true).equals(variable));
  }

  private FloatExpVec gather(Variable variable, boolean isFloatExp, Vec at) {
    Cell cell = cells.computeIfAbsent(variable, none -> row.cell(variable.type(), isFloatExp));
    return cell.gather(at.plus(uniform(TableInput.ROWS)));
  }

  private Vec uniform(TableInput input) {
    return RecordLayout.uniform(input(input), false).mantissa().re();
  }
}
