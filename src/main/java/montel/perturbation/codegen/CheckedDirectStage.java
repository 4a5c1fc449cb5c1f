package montel.perturbation.codegen;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.atMost;
import static montel.ir.Terms.both;
import static montel.ir.Terms.difference;
import static montel.ir.Terms.either;
import static montel.ir.Terms.larger;
import static montel.ir.Terms.not;
import static montel.ir.Terms.size;
import static montel.ir.Terms.smaller;
import static montel.ir.Terms.sum;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.CONVERTED_AT;
import static montel.perturbation.codegen.PixelFields.HOLDS;
import static montel.perturbation.codegen.PixelFields.IS_GLITCH;
import static montel.perturbation.codegen.PixelFields.MADE;
import static montel.perturbation.codegen.PixelFields.REMEDY;
import static montel.perturbation.codegen.PixelFields.truth;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Terms;
import montel.ir.Variable;
import montel.ir.bounds.CycleSearch;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.GlitchTest;
import montel.ir.bounds.InteriorProof;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.Segment;
import montel.perturbation.codegen.TableLayout.TableInput;

/**
 * Single iterations on plain values, under the glitch test. A pixel that is about to lose digits,
 * as near a critical point, goes back to the reference at one of its homes instead.
 */
final class CheckedDirectStage {

  /**
   * An orbit that tends to 0 never returns relative to its size, so its size counts as at least
   * this.
   */
  private static final Expr SMALLEST_POSITION = Expr.number(0x1p-12);

  /** Within this of a home, offsets from there are surely finer than plain values. */
  private static final Expr NEAR_HOME = Expr.number(0.25);

  /**
   * So there a pixel goes home once an iteration adds this many times the error that it would at
   * the handoff: the next dozens of iterations would each repeat that.
   */
  private static final double MAX_LOSS_NEAR_HOME = 16;

  /**
   * A pixel goes home if its whole error is below this share of the next rounding: the gain is then
   * plain.
   */
  private static final Expr FAR_FINER = Expr.number(0x1p-16);

  /** How far past the handoff a tangent has surely left its dip. */
  private static final Expr RECOVERY = Expr.number(16);

  private static final Variable RETURNS = truth("#returns");
  private static final Variable IS_PROVED = truth("#isProved");
  private static final Variable INFLATES = truth("#inflates");
  private static final Variable GOES_HOME = truth("#goesHome");
  private static final Variable IS_UNEVENTFUL = truth("#isUneventful");

  private final LoopCode loop;
  private final SegmentCode code;
  private final ErrorBound bound;
  private final GlitchTest test;
  private final InteriorProof proof;

  CheckedDirectStage(LoopCode loop) {
    this.loop = loop;
    code = loop.code;
    bound = code.direct;
    test = code.glitchTest(bound);
    proof = new InteriorProof(bound);
  }

  void write(DirectBatchStage fast) {
    SlotUpdate update =
        code.update().set(lookForReturn(loop)).set(iteration()).set(code.damp(bound));
    Expr mayLeave =
        atMost(PixelFields.BATCH_FROM.read(), MADE.read()).and(not(InteriorProof.isUnderWay()));
    Expr admitsToSteps = code.isWithin(SegmentCode.TOLERANCE, bound);
    update.set(AGAIN, IS_UNEVENTFUL.read().and(not(mayLeave.and(admitsToSteps))));

    Stage stage = loop.checkedDirect;
    update
        .asStepOf(stage)
        .enter(
            code.update().set(code.readAsValues(code.segment.invariants(), code.values)).update())
        .whileAll(mask(AGAIN), SegmentCode.MAX_STEPS)
        .interleave(1)
        .route(mask(AGAIN), stage, Map.of())
        .route(
            code.mask(IS_UNEVENTFUL.read().and(fast.admits())),
            loop.directBatches,
            fast.enter(code.update()))
        .route(mask(IS_UNEVENTFUL), loop.directSteps, Map.of());
    if (!loop.seeksCycles().equals(FALSE)) {
      SlotUpdate start =
          loop.startProof(update.undo().set(lookForReturn(loop)), bound, this::position);
      stage
          .route(
              mask(IS_PROVED),
              stage,
              loop.finishProof(update.undo(), bound, this::position).update())
          .route(mask(INFLATES), stage, loop.inflate(update.undo(), bound, this::position).update())
          .route(mask(RETURNS), stage, start.update());
    }
    Expr row = prefersSecondHome().select(code.input(TableInput.SECOND_HOME), ZERO);
    stage
        .route(
            mask(GOES_HOME),
            loop.checkedPerturbed,
            loop.toReference(update.undo(), row, this::home))
        .route(mask(IS_GLITCH), loop.glitches, Map.of())
        .otherwise(loop.directExit, loop.exit(update.undo()).update());
  }

  private Vec mask(Variable condition) {
    return code.mask(condition.read());
  }

  private Expr position(Variable variable) {
    return code.values.value(variable.read());
  }

  static Map<Variable, Expr> lookForReturn(LoopCode loop) {
    SegmentCode code = loop.code;
    CycleSearch search = loop.search(code.values);
    Function<Variable, Expr> position = variable -> code.values.value(variable.read());
    Expr gap =
        size(code.segment.state(), variable -> search.gap(variable, position.apply(variable)));
    Expr size = size(code.segment.state(), position);
    Expr scale = code.segment.onlyEscapeMatters() ? size.plus(SMALLEST_POSITION) : size;
    Expr withinPixel =
        gap.less(DirectBatchStage.RETURN_IN_PIXELS.times(size(code.leading, code.direct::tangent)));
    Expr isSuspect = code.glitchTest(code.direct).isSuspect();
    Expr isNear = atMost(gap, loop.returnTolerance().times(scale)).and(withinPixel.or(isSuspect));
    return search.look(position, MADE.read(), loop.seeksCycles(), isNear);
  }

  /** The iteration, and the events that forbid it. */
  private Map<Variable, Expr> iteration() {
    Expr isProving = InteriorProof.isUnderWay();
    Expr isProved = proof.succeeds(this::position);
    Expr returns = CycleSearch.hasReturned().and(not(isProving));

    Expr holds = code.values.value(code.segment.until());
    Expr ends = either(holds, not(code.allowsMoreThan(MADE.read().plus(ONE))));
    Expr isLost = not(code.staysFinite(bound)).and(not(holds));
    Expr isInRange = not(code.isBeyondRange(code.leading));
    Expr isGlitch = both(either(test.isGlitch(), isLost).or(hasRecovered()), isInRange);

    Expr goesHome =
        mayGoHome()
            .and(not(isProving))
            .and(both(gainsAtHome(), isInRange).and(not(ends)).or(isGlitch));

    Map<Variable, Expr> changes = code.advance(bound);
    changes.putAll(test.newErrors());
    changes.putAll(proof.iterate());
    changes.putAll(new CycleReading(code, bound).look(this::position, TRUE));
    changes.put(MADE, made());
    changes.put(REMEDY, code.remedy(bound, test.isSuspect()));
    changes.put(GlitchTest.IS_UNSTABLE, test.isUnstable());
    changes.put(IS_PROVED, isProved);
    changes.put(INFLATES, proof.isLapOver());
    changes.put(RETURNS, returns);
    changes.put(GOES_HOME, goesHome);
    changes.put(IS_GLITCH, isGlitch);
    changes.put(HOLDS, holds);
    Expr cycleEvent =
        loop.seeksCycles().equals(FALSE) ? FALSE : isProved.or(proof.isLapOver()).or(returns);
    changes.put(IS_UNEVENTFUL, not(either(cycleEvent, goesHome.or(isGlitch).or(ends))));
    return changes;
  }

  /**
   * Whether a suspect's tangent has grown large again. It is then not contracting, and a strict
   * round costs less than checking all its iterations would.
   */
  private Expr hasRecovered() {
    Expr scale = ONE.plus(size(code.leading, this::position));
    Expr tangent = size(code.leading, bound::tangent);
    return test.isSuspect()
        .and(RECOVERY.times(scale).less(PixelFields.FIRST_HANDOFF.read().times(tangent)))
        .and(ONE.less(PixelFields.FIRST_HANDOFF.read()));
  }

  /** A state that is beyond all range, and stays so, has made all iterations but the last. */
  private Expr made() {
    Expr next = MADE.read().plus(ONE);
    List<Variable> state = code.segment.state();
    if (!code.isWide()
        || code.segment.kind() != Segment.Kind.LIMITED
        || !code.smooth(state).equals(state)) {
      return next;
    }
    Expr staysUndefined = TRUE;
    for (Variable variable : state) {
      for (Expr value :
          List.of(position(variable), code.values.value(code.segment.update(variable)))) {
        staysUndefined = both(staysUndefined, Terms.isNaN(size(value)));
      }
    }
    return staysUndefined.select(larger(next, code.limit().minus(ONE)), next);
  }

  /**
   * Whether there is accuracy left to save, and the change of form keeps it. Past an asymptotic
   * value the tangent has underflowed, and then the measure is the rounding that the next iteration
   * would add.
   */
  private Expr mayGoHome() {
    Function<Variable, Expr> conversion =
        v -> SegmentCode.UNIT.times(sum(size(position(v)), size(home(v))));
    Expr isAccurate =
        ErrorBound.isWithin(SegmentCode.MAX_STEP_ERROR, code.leading, conversion, bound::tangent)
            .and(not(test.isSuspect()));
    Expr present = size(code.leading, conversion).plus(size(code.leading, bound::error));
    Expr isFarFiner = present.less(FAR_FINER.times(size(code.leading, bound::newRounding)));
    return isAccurate.or(isFarFiner).and(CONVERTED_AT.read().less(MADE.read()));
  }

  /** A tangent that underflows is no reason: offsets in doubles would underflow too. */
  private Expr gainsAtHome() {
    Expr distance = size(code.leading, v -> difference(position(v), home(v)));
    Expr isNear = distance.less(NEAR_HOME.times(sum(ONE, size(code.leading, this::home))));
    Expr isInRange = SegmentCode.SMALLEST_NARROW.less(size(code.leading, bound::newRounding));
    return code.losesDigits(bound)
        .or(isNear.and(mayGainAtHome(code)))
        .and(code.isWide() ? TRUE : isInRange);
  }

  /** Whether the next iteration is a reason to go home, if one is near. */
  static Expr mayGainAtHome(SegmentCode code) {
    return either(
        code.addsMoreThan(LoopCode.errorAtHandoff(MAX_LOSS_NEAR_HOME), code.direct),
        code.narrowsTrap(code.direct));
  }

  /**
   * Far from the first home, a pixel loses digits where the gain is tiny, as on the way to an
   * asymptotic value. Then the row of least gain serves it, however far away that is.
   */
  private Expr prefersSecondHome() {
    if (code.table.isRebasedToZero) {
      return FALSE;
    }
    Expr first = size(code.leading, variable -> code.table.atHome(variable, false).read());
    return smaller(distanceFromHome(true), NEAR_HOME.times(sum(ONE, first)))
        .less(distanceFromHome(false));
  }

  private Expr distanceFromHome(boolean isSecond) {
    return size(code.leading, v -> position(v).minus(code.table.atHome(v, isSecond).read()));
  }

  /** A variable's value at the nearer home. */
  private Expr home(Variable variable) {
    if (code.table.isRebasedToZero) {
      return ZERO;
    }
    TableLayout table = code.table;
    return prefersSecondHome()
        .select(table.atHome(variable, true).read(), table.atHome(variable, false).read());
  }
}
