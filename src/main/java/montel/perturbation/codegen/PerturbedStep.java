package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.atMost;
import static montel.ir.Terms.both;
import static montel.ir.Terms.size;
import static montel.perturbation.algebra.PerturbationPass.offsetOf;
import static montel.perturbation.codegen.PixelFields.FLOOR;
import static montel.perturbation.codegen.PixelFields.HANDOFF;
import static montel.perturbation.codegen.PixelFields.MADE;
import static montel.perturbation.codegen.PixelFields.ROW;
import static montel.perturbation.codegen.PixelFields.truth;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Terms;
import montel.ir.Variable;
import montel.ir.bounds.CycleSearch;
import montel.ir.bounds.ErrorBound;
import montel.perturbation.codegen.TableLayout.TableInput;

/**
 * The parts of a perturbed pixel's step: it is rebased if that is due, makes one iteration, and
 * then skips as many more as a {@link BlaStepCode BLA step} allows.
 */
final class PerturbedStep {
  /** Whether the pixel is rebased in this step. */
  static final Variable REBASES = truth("#rebases");

  /** Whether plain doubles now tell the pixel from its neighbours. */
  static final Variable IS_RESOLVED = truth("#isResolved");

  private final LoopCode loop;
  private final SegmentCode code;

  /** What decides on a rebase: the leading variables, and counters such as a formula's phase. */
  private final List<Variable> compared;

  PerturbedStep(LoopCode loop) {
    this.loop = loop;
    code = loop.code;
    compared = new ArrayList<>(code.leading);
    for (Variable variable : code.segment.state()) {
      if (!code.program.isSmooth(variable) && code.segment.decisive().contains(variable)) {
        compared.add(variable);
      }
    }
  }

  /** A variable as seen from the row's home. */
  Expr fromHome(Variable variable) {
    Expr gap =
        code.table.isRebasedToZero
            ? code.table.stored.of(variable.read())
            : TableLayout.gapOf(variable).read();
    return gap.plus(offsetOf(variable).read());
  }

  Expr home() {
    return code.table.isRebasedToZero ? ZERO : TableLayout.HOME.read();
  }

  Expr distanceFromHome() {
    return size(compared, this::fromHome);
  }

  Expr offset() {
    return size(compared, variable -> offsetOf(variable).read());
  }

  Expr value() {
    return size(compared, variable -> code.offsets.value(variable.read()));
  }

  /**
   * Zhuoran's test: the offset from home would be the smaller number. Rebasing then adds no more
   * error than the offset has from its own rounding.
   */
  Expr isNearerHome() {
    return distanceFromHome().less(offset());
  }

  /** Where {@link PerturbedStep#REBASES} holds. */
  Map<Variable, Expr> rebase() {
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    code.segment.state().forEach(variable -> changes.put(offsetOf(variable), fromHome(variable)));
    changes.put(ROW, home());
    return Terms.where(REBASES.read(), changes);
  }

  /**
   * Looks for a return when the pixel is rebased. Only then is its position known as finely as its
   * offset, and its distance from home gives the scale of the dynamics there.
   */
  Map<Variable, Expr> lookForReturn() {
    CycleSearch search = loop.search(code.offsets);
    Expr gap = size(code.segment.state(), variable -> search.gap(variable, fromHome(variable)));
    Expr isNear = atMost(gap, loop.returnTolerance().times(distanceFromHome()));
    return search.look(
        this::fromHome, MADE.read(), both(loop.seeksCycles(), REBASES.read()), isNear);
  }

  /** One iteration, with this form's error bound. */
  Map<Variable, Expr> iterate(ErrorBound bound) {
    Map<Variable, Expr> changes = code.advance(bound);
    changes.put(ROW, ROW.read().plus(code.input(TableInput.STRIDE)));
    changes.put(MADE, MADE.read().plus(ONE));
    return changes;
  }

  /** Only a pixel in a trap stays perturbed long enough for its deviations to overflow. */
  Map<Variable, Expr> damp() {
    return code.mayTrapChaos ? code.damp(code.perturbed) : Map.of();
  }

  Expr isResolved() {
    return both(
        ErrorBound.isWithin(HANDOFF.read(), code.leading, this::scale, code.perturbed::tangent),
        code.mayTrapChaos ? scale().less(HANDOFF.read().times(offset())) : TRUE);
  }

  /** Whether the reference's own error in an iteration is negligible. */
  Expr isAboveFloor(Function<Variable, Expr> tangent) {
    Function<Variable, Expr> floor = variable -> FLOOR.read().times(scale(variable));
    return ErrorBound.isWithin(
        Expr.number(BlaStepCode.NEGLIGIBLE_ERROR), code.leading, floor, tangent);
  }

  Expr scale() {
    return ONE.plus(size(code.leading, variable -> code.offsets.value(variable.read())));
  }

  /** The 1 stands for the constants of the formula, whose rounding a small value will meet. */
  private Expr scale(Variable variable) {
    return ONE.plus(size(code.offsets.value(variable.read())));
  }
}
