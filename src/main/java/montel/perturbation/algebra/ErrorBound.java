package montel.perturbation.algebra;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.perturbation.algebra.Terms.either;
import static montel.perturbation.algebra.Terms.product;
import static montel.perturbation.algebra.Terms.size;
import static montel.perturbation.algebra.Terms.sum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.pass.Derivative;

/**
 * One pass of a leg in doubles, and whether it can be trusted.
 *
 * <p>A rounding error that is tiny beside the tangent only moves the pixel a little. A larger one
 * makes the pixel <em>suspect</em>, and the tangent is raised so that from then on it measures the
 * error. That is harmless while the orbit contracts. The pixel is in <em>doubt</em> once a decision
 * lies within the error of a tie.
 */
public final class ErrorBound {
  /** 0 for a pixel that is not suspect, else 1 or {@link #STARVED}. */
  public static final Variable SUSPECT = Variable.local("#suspect", Type.REAL);

  /** The suspicion of a pixel that wants a wider exponent or a more precise reference. */
  public static final double STARVED = 2;

  /** The least tangent that the reference's precision and the exponent's range resolve. */
  public static final Variable FLOOR = Variable.input("#floor", Type.REAL);

  /** The rounding error that one pass may make, in pixels. */
  private static final double TOLERANCE = 0x1p-15;

  /** The least tangent that goes with a value of size 1. */
  public static final double TANGENT_PER_UNIT = RoundingError.UNIT / TOLERANCE;

  private static final Expr TANGENT_PER_ERROR = Expr.number(TANGENT_PER_UNIT);

  private static final Expr ERROR_PER_TANGENT = Expr.number(TOLERANCE / RoundingError.UNIT);

  private static final Expr UNDERFLOW = Expr.number(0x1p-1000);
  private static final Expr MAX_CANCELLATION = Expr.number(0x1p16);

  /** A reported value is only ever a colour, so it may be this far off. */
  private static final Expr VALUE_TOLERANCE = Expr.number(0x1p-10 / RoundingError.UNIT);

  private final Segment leg;
  private final Dependence traits;
  private final Evaluation reading;
  private final List<Variable> inputs;
  private final Map<Variable, Expr> values = new LinkedHashMap<>();
  private final Map<Variable, Expr> guarded = new LinkedHashMap<>();
  private Expr lost = Expr.FALSE;
  private Expr cancels = Expr.FALSE;

  public ErrorBound(Segment leg, Dependence traits, Evaluation reading) {
    this.leg = leg;
    this.traits = traits;
    this.reading = reading;
    inputs = traits.smooth(leg.carried());
    leg.updates().forEach((variable, value) -> values.put(variable, reading.held(value)));
    RoundingError errors = new RoundingError();
    for (Variable variable : traits.smooth(leg.state())) {
      Expr value = values.getOrDefault(variable, ZERO);
      guard(variable, mended(value, along(value, PixelTangent.MONITOR)), errors.of(value));
      if (traits.cancels(leg.update(variable))) {
        cancels = either(cancels, size(value).times(MAX_CANCELLATION).less(errors.of(value)));
      }
    }
    guarded.put(SUSPECT, raised(SUSPECT.read(), lost));
    if (reading instanceof PerturbationPass) {
      guardFloor();
    }
  }

  /** How far off a pixel with a tangent of this size may be; 0 unless it is suspect. */
  public static Expr errorOfSuspect(Expr tangent) {
    return SUSPECT.read().times(Expr.number(TOLERANCE)).times(tangent);
  }

  /** The variables' new values. */
  public Map<Variable, Expr> values() {
    Map<Variable, Expr> held = new LinkedHashMap<>();
    values.forEach((variable, value) -> held.put(reading.holder(variable), value));
    return held;
  }

  /** The new tangents, by the chain rule alone. */
  public Map<Variable, Expr> tangents(PixelTangent tangent) {
    Map<Variable, Expr> tangents = new LinkedHashMap<>();
    for (Variable variable : traits.smooth(leg.state())) {
      tangents.put(
          reading.holder(tangent.of(variable)),
          along(values.getOrDefault(variable, ZERO), tangent));
    }
    return tangents;
  }

  /** The monitor's new tangents, raised where the error calls for it, and the new suspicion. */
  public Map<Variable, Expr> guarded() {
    return guarded;
  }

  /** Whether this pass makes an error beyond the tolerance. */
  public Expr lost() {
    return lost;
  }

  /** Whether this pass loses many digits of some new value, whatever its tangent. */
  public Expr cancels() {
    return cancels;
  }

  /** Whether a decision of this pass is in doubt. */
  public Expr doubt() {
    RoundingError errors = inheritedErrors();
    for (Variable variable : traits.smooth(leg.state())) {
      Expr value = values.getOrDefault(variable, ZERO);
      if (!value.args().isEmpty()) {
        Expr tangent = guarded.getOrDefault(rate(variable), ZERO);
        errors.assume(value, error(value, tangent, guarded.getOrDefault(SUSPECT, ZERO)));
      }
    }
    return doubt(leg.roots(), errors);
  }

  /** For the last leg: whether an output other than the shade is in doubt. */
  public Expr doubtOfOutputs() {
    RoundingError errors = inheritedErrors();
    Map<Variable, Expr> outputs = new LinkedHashMap<>(leg.updates());
    outputs.remove(Variable.SHADE);
    Expr value = reading.value(outputs.getOrDefault(Variable.VALUE, ZERO));
    Expr vague = VALUE_TOLERANCE.times(ONE.plus(size(value))).less(errors.of(value));
    return either(doubt(List.copyOf(outputs.values()), errors), vague);
  }

  /** The tangents and suspicion that account for rounding the state to doubles. */
  public Map<Variable, Expr> afterRounding() {
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    Expr anyLost = Expr.FALSE;
    for (Variable variable : traits.smooth(leg.state())) {
      Expr least = TANGENT_PER_ERROR.times(size(reading.holder(variable).read())).plus(UNDERFLOW);
      Expr isLost = size(rate(variable).read()).less(least);
      changes.put(rate(variable), isLost.select(least, rate(variable).read()));
      anyLost = either(anyLost, isLost);
    }
    changes.put(SUSPECT, raised(SUSPECT.read(), anyLost));
    return changes;
  }

  private void guard(Variable variable, Expr tangent, Expr error) {
    Expr least = product(TANGENT_PER_ERROR, error);
    Expr isLost = least.equals(ZERO) ? Expr.FALSE : size(tangent).less(least);
    Expr direction = variable.type() == Type.REAL ? ONE : PixelTangent.MONITOR.direction();
    guarded.put(rate(variable), isLost.select(product(least, direction), tangent));
    lost = either(lost, isLost);
  }

  private void guardFloor() {

    List<Variable> rates = new ArrayList<>(guarded.keySet());
    rates.remove(SUSPECT);
    List<Expr> after = new ArrayList<>();
    rates.forEach(rate -> after.add(guarded.getOrDefault(rate, ZERO)));
    if (!size(after).equals(ZERO)) {
      Expr sunk = size(after).less(FLOOR.read()).and(ZERO.less(tangentsBefore()));
      guarded.replaceAll(
          (variable, value) ->
              sunk.select(variable.equals(SUSPECT) ? Expr.number(STARVED) : FLOOR.read(), value));
    }
  }

  private static Expr raised(Expr suspicion, Expr isLost) {
    return Terms.both(isLost, suspicion.less(ONE)).select(ONE, suspicion);
  }

  private Expr along(Expr value, PixelTangent tangent) {
    Map<Variable, Expr> rates = new HashMap<>();
    for (Variable input : inputs) {
      rates.put(reading.holder(input), reading.holder(tangent.of(input)).read());
    }
    return Derivative.along(value, rates);
  }

  /**
   * A root or logarithm of exactly zero leaves no tangent. An offset can stand in for it; a plain
   * value has then lost it, unless it had overflowed before, as on a chaotic orbit.
   */
  private Expr mended(Expr value, Expr tangent) {
    if (!Terms.hasSingularity(value)) {
      return tangent;
    }
    Expr isNumber = Expr.of(Op.LESS_EQUAL, ZERO, size(tangent));
    return reading instanceof PerturbationPass
        ? isNumber.select(tangent, value.times(Expr.number(0x1p-9)))
        : isNumber.or(tangentsBefore().less(ONE).apply(Op.NOT)).select(tangent, ZERO);
  }

  private Expr tangentsBefore() {
    List<Expr> tangents = new ArrayList<>();
    inputs.forEach(variable -> tangents.add(rate(variable).read()));
    return size(tangents);
  }

  private Variable rate(Variable variable) {
    return reading.holder(PixelTangent.MONITOR.of(variable));
  }

  private RoundingError inheritedErrors() {
    RoundingError errors = new RoundingError();
    for (Variable input : inputs) {
      Expr value = reading.holder(input).read();
      errors.assume(value, error(value, rate(input).read(), SUSPECT.read()));
    }
    return errors;
  }

  private static Expr error(Expr value, Expr tangent, Expr suspicion) {
    return sum(size(value), product(suspicion.times(ERROR_PER_TANGENT), size(tangent)));
  }

  private Expr doubt(List<Expr> roots, RoundingError errors) {
    GlitchTest doubt = new GlitchTest(traits, reading, errors);
    Expr any = Expr.FALSE;
    for (Expr root : roots) {
      any = either(any, doubt.of(root));
    }
    return any;
  }
}
