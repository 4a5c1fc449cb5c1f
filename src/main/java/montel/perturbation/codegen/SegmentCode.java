package montel.perturbation.codegen;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.difference;
import static montel.ir.Terms.either;
import static montel.ir.Terms.isFinite;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.not;
import static montel.ir.Terms.product;
import static montel.ir.Terms.size;
import static montel.ir.Terms.smaller;
import static montel.ir.Terms.sum;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Variable;
import montel.ir.bounds.Decision;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.Evaluation;
import montel.ir.bounds.GlitchTest;
import montel.ir.bounds.Magnitude;
import montel.ir.bounds.RoundingError;
import montel.ir.bounds.Transition;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.DirectEvaluation;
import montel.perturbation.algebra.Gradient;
import montel.perturbation.algebra.PerturbationPass;
import montel.perturbation.algebra.Segment;
import montel.perturbation.algebra.SegmentedProgram;
import montel.perturbation.codegen.TableLayout.TableInput;

/**
 * One segment in both of its forms, perturbed and direct, with what their stages have in common.
 */
final class SegmentCode {
  /**
   * An iteration <em>loses digits</em> if it adds an error of more than this many pixels. A few
   * such would use up the tolerance.
   */
  static final Expr MAX_STEP_ERROR = Expr.number(ErrorBound.TOLERANCE / 16);

  static final Expr TOLERANCE = Expr.number(ErrorBound.TOLERANCE);

  static final Expr UNIT = Expr.number(RoundingError.UNIT);

  /** A group of lanes goes back to its stack this often, so that time slices stay short. */
  static final int MAX_STEPS = 64;

  /** Squares of larger values overflow in doubles. */
  private static final Expr LARGEST_NARROW = Expr.number(1e150);

  /** Below this, the error bound's own floor for underflow is within reach. */
  static final Expr SMALLEST_NARROW = Expr.number(0x1p-960);

  /** The error that a pixel in a trap may make, beside its offset: see {@link #mayTrapChaos}. */
  static final Expr MAX_NOISE_IN_TRAP = Expr.number(0x1p-24);

  /** At a simple critical point, a smaller gain narrows a trap to less than 2³⁰ roundings. */
  private static final Expr SHARP_GAIN = Expr.number(0x1p-10);

  final SegmentedProgram program;
  final TableLayout table;
  final Segment segment;
  final Transition transition;
  final PerturbationPass offsets;
  final DirectEvaluation values;
  final ErrorBound perturbed;
  final ErrorBound direct;

  /**
   * The smooth variables that it assigns and that bear on the count or the flag; failing those,
   * all.
   */
  final List<Variable> leading;

  /**
   * A holomorphic map's tangent cannot grow unless neighbouring pixels really spread (Cauchy's
   * estimate). Any other map can fold them into a narrow trap, as in a deep copy of the Burning
   * Ship. There the tangent is huge, yet one rounding could let the orbit out. So such a pixel
   * passes critical points in offsets, and keeps them until they are large, whatever its tangent.
   */
  final boolean mayTrapChaos;

  private final RecordLayout record;

  SegmentCode(SegmentedProgram program, RecordLayout record, TableLayout table) {
    this.program = program;
    this.record = record;
    this.table = table;
    segment = table.segment;
    transition = program.transition(segment);
    offsets =
        new PerturbationPass(
            segment, table.dependence, table.stored, PerturbationPass::offsetOf, false);
    values = new DirectEvaluation(table.dependence, table.stored, DirectEvaluation::valueOf);
    perturbed = new ErrorBound(transition, offsets, Magnitude.SIZE, this::referenceError);
    Expr underflow = record.isWide ? ZERO : ErrorBound.UNDERFLOW;
    direct = new ErrorBound(transition, values, Magnitude.SIZE, update -> underflow);
    List<Variable> decisive = decisive().outputs();
    leading = decisive.isEmpty() ? transition.outputs() : decisive;
    mayTrapChaos = !decisive.isEmpty() && !decisive().isHolomorphic();
  }

  private Expr referenceError(Expr update) {
    return PixelFields.FLOOR.read().times(sum(ONE, size(table.stored.of(update))));
  }

  /** The part of the segment that bears on the count or the flag. */
  private Transition decisive() {
    return transition.restrictedTo(
        segment.decisive(), segment.decisive().contains(Segment.OUTCOME));
  }

  GlitchTest glitchTest(ErrorBound bound) {
    return new GlitchTest(bound, decisive());
  }

  boolean isWide() {
    return record.isWide;
  }

  SlotUpdate update() {
    return new SlotUpdate(record, table, false);
  }

  SlotUpdate narrowUpdate() {
    return new SlotUpdate(record, table, true);
  }

  /** The mask of a condition on the slots. */
  Vec mask(Expr condition) {
    return update().mask(condition);
  }

  Expr input(TableInput input) {
    return table.input(input).read();
  }

  List<Variable> smooth(List<Variable> variables) {
    return variables.stream().filter(program::isSmooth).toList();
  }

  Expr limit() {
    return product(Expr.number(program.limitFactor(segment)), Variable.ITERATIONS.read());
  }

  /** Whether the loop's limit allows more iterations than these. */
  Expr allowsMoreThan(Expr iterations) {
    return segment.kind() == Segment.Kind.LIMITED ? iterations.less(limit()) : TRUE;
  }

  /** The segment's new values with all their deviations, by the variables that hold them. */
  Map<Variable, Expr> advance(ErrorBound bound) {
    Map<Variable, Expr> changes = advanceValues(bound);
    changes.putAll(bound.deviations());
    return changes;
  }

  /** The same, without the tangents and errors of the error bound. */
  Map<Variable, Expr> advanceValues(ErrorBound bound) {
    Evaluation form = bound.evaluation;
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    segment
        .updates()
        .forEach((variable, value) -> changes.put(form.holder(variable), form.held(value)));
    for (Gradient gradient : program.gradients()) {
      for (Variable variable : transition.outputs()) {
        changes.put(
            form.holder(gradient.of(variable)),
            bound.linearPart(segment.update(variable), v -> form.holder(gradient.of(v)).read()));
      }
    }
    return changes;
  }

  /** Keeps the deviations of a chaotic orbit from overflowing. */
  Map<Variable, Expr> damp(ErrorBound bound) {
    Evaluation form = bound.evaluation;
    Expr factor =
        ErrorBound.damping(size(leading, v -> form.value(v.read())), size(leading, bound::tangent));
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    for (Variable variable : transition.outputs()) {
      for (Variable deviation : program.deviationsOf(variable)) {
        changes.put(form.holder(deviation), form.holder(deviation).read().times(factor));
      }
    }
    return changes;
  }

  /** Whether the present errors are at most so many pixels. */
  Expr isWithin(Expr pixels, ErrorBound bound) {
    return ErrorBound.isWithin(pixels, leading, bound::error, bound::tangent);
  }

  /** Whether the next iteration loses digits in this form. */
  Expr losesDigits(ErrorBound bound) {
    return addsMoreThan(MAX_STEP_ERROR, bound);
  }

  /** Whether the next iteration adds an error of more than so many pixels. */
  Expr addsMoreThan(Expr pixels, ErrorBound bound) {
    return not(ErrorBound.isWithin(pixels, leading, bound::newRounding, bound::newTangent));
  }

  /**
   * Whether the next iteration may squeeze a trap: its gain is sharp, and so is the distance from
   * the critical point beside the tangent.
   */
  Expr narrowsTrap(ErrorBound bound) {
    Expr tangent = size(leading, bound::tangent);
    return mayTrapChaos
        ? size(leading, bound::newTangent).less(smaller(tangent, SHARP_GAIN).times(tangent))
        : FALSE;
  }

  /** Whether the new values are all numbers. */
  Expr staysFinite(ErrorBound bound) {
    return isFinite(newSize(bound));
  }

  /** Whether the squares of the new values are numbers too. */
  Expr staysInRange(ErrorBound bound) {
    return isWide() ? staysFinite(bound) : newSize(bound).less(LARGEST_NARROW);
  }

  private Expr newSize(ErrorBound bound) {
    return size(leading, variable -> bound.evaluation.held(segment.update(variable)));
  }

  /**
   * Whether direct floatexp values are no longer numbers because they have left the range that big
   * floats have too. No higher tier would do better. From 2¹⁹ on, an exponential can leave it. A
   * smaller state must not be suspect, or a pole may be to blame that its true orbit misses.
   */
  Expr isBeyondRange(List<Variable> state) {
    Expr isModerate = size(state, v -> values.value(v.read())).less(Expr.number(0x1p19));
    Expr isAccurate = ErrorBound.isWithin(TOLERANCE, smooth(state), direct::error, direct::tangent);
    for (Decision singular :
        Decision.among(transition, node -> node.op() == Op.DIV || node.op() == Op.LOG)) {
      // A zero there may come from cancellation within this iteration.
      List<Expr> operands = singular.node().args();
      isAccurate = both(isAccurate, not(isZero(values.value(operands.get(operands.size() - 1)))));
    }
    return isWide() ? not(isModerate).or(isAccurate).and(not(staysFinite(direct))) : FALSE;
  }

  /** The pixel's remedy after the next iteration. A pixel that is not suspect starts afresh. */
  Expr remedy(ErrorBound bound, Expr isSuspect) {
    Expr remedy = isSuspect.select(PixelFields.REMEDY.read(), ZERO);
    Expr tangent = size(leading, bound::newTangent);
    if (bound == perturbed) {
      Expr inherited = size(leading, variable -> referenceError(segment.update(variable)));
      Expr dominates = size(leading, bound::newRounding).less(Terms.TWO.times(inherited));
      remedy = Remedy.MORE_BITS.where(dominates.and(losesDigits(bound)), remedy);
    }
    Expr reach = newSize(bound).plus(tangent);
    Expr underflows = bound == perturbed ? FALSE : tangent.less(SMALLEST_NARROW);
    return Remedy.FLOATEXP.where(
        isWide() ? FALSE : either(not(reach.less(LARGEST_NARROW)), underflows), remedy);
  }

  /** From offsets to direct values, which rounds them. */
  Map<Variable, Expr> toValues(List<Variable> variables, Evaluation form) {
    return convert(
        variables, offsets, form, v -> offsets.value(v.read()), v -> table.stored.of(v.read()));
  }

  /**
   * The same for variables that are only read. Their rounding is not theirs to carry: it counts in
   * each formula that reads them.
   */
  Map<Variable, Expr> readAsValues(List<Variable> variables, Evaluation form) {
    return convert(variables, offsets, form, v -> offsets.value(v.read()), v -> ZERO);
  }

  /** From direct values to offsets from the given ones. */
  Map<Variable, Expr> toOffsets(List<Variable> variables, Function<Variable, Expr> origin) {
    return convert(
        variables,
        values,
        offsets,
        v -> difference(values.value(v.read()), origin.apply(v)),
        origin);
  }

  /** Between floatexp and doubles, in the same form. */
  Map<Variable, Expr> copy(List<Variable> variables, Evaluation from, Evaluation to) {
    return convert(variables, from, to, v -> from.holder(v).read(), v -> ZERO);
  }

  /** The sum or difference has the rounding of both of its terms, unless the origin is zero. */
  private Map<Variable, Expr> convert(
      List<Variable> variables,
      Evaluation from,
      Evaluation to,
      Function<Variable, Expr> value,
      Function<Variable, Expr> origin) {
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    for (Variable variable : variables) {
      changes.put(to.holder(variable), value.apply(variable));
      if (program.isSmooth(variable)) {
        program
            .deviationsOf(variable)
            .forEach(v -> changes.put(to.holder(v), from.holder(v).read()));
        Variable error = ErrorBound.errorOf(variable);
        Expr terms =
            origin.apply(variable).equals(ZERO)
                ? ZERO
                : size(origin.apply(variable)).plus(size(from.holder(variable).read()));
        changes.put(
            to.holder(error), ErrorBound.enlarged(from.holder(error).read(), product(UNIT, terms)));
      }
    }
    return changes;
  }
}
