package montel.maps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Statement.Loop;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.analysis.CriticalPoints;
import montel.ir.analysis.Holomorphy;
import montel.ir.analysis.MainLoop;
import montel.ir.pass.Derivative;
import montel.maps.SingularSet.Role;
import montel.maps.SingularSet.Start;
import montel.maps.algebra.RationalForm;
import montel.maps.algebra.Ring;
import montel.maps.algebra.RootFormula;
import montel.maps.notation.Formulas;
import montel.maps.notation.ParsedMap;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import org.jspecify.annotations.Nullable;

/** What is known of a map: the orbits that its parameter plane follows, and its stopping test. */
final class Analysis {
  /** As many as one {@code for} of cdScript takes. */
  static final int MAX_ORBITS = 16;

  /** So near to infinity, an orbit is in the basin of a superattracting cycle through it. */
  private static final Expr NEAR_INFINITY = Expr.number(1e6);

  final ParsedMap map;
  SingularSet singular = new SingularSet();
  StoppingTest test = StoppingTest.CYCLE;
  List<Start> free = List.of();

  /** Whether the map is rational, or grows like a polynomial: its sets then have a size. */
  boolean isAlgebraic;

  /**
   * Whether z occurs beside an exponential, as in z·exp(z). Orbits that are thrown far then take
   * arbitrarily long to come back, so no iteration limit is ever enough.
   */
  boolean hasLongReturns;

  /** A fixed radius for the parameter plane, if there is one. Deep zoom is faster with it. */
  @Nullable Expr fixedRadius;

  /** Whether the one start is a guess, from which the script seeks a critical point. */
  boolean isGuess;

  /** What falls short of all the singular orbits; empty if nothing does. */
  String caveat = "";

  Analysis(ParsedMap map) {
    this.map = map;
    Expr formula = map.formula();
    Expr mirrored = Formulas.at(formula, Formulas.Z.read().apply(Op.CONJ));
    boolean isAntiholomorphic = isHolomorphic(unfolded(mirrored, false));
    Expr model = unfolded(formula, true);
    try {
      solve(model, !isHolomorphic(formula) && isAntiholomorphic);
    } catch (Ring.OutOfReach e) {
      estimate(model);
    }
    if (!isHolomorphic(formula) && !isAntiholomorphic) {
      caveat = "the map has folds, so this is worked out for it without them";
    }
    Expr from = map.from();
    if (from != null) {
      free = List.of(new Start(RootFormula.of(from), Role.START));
      isGuess = false;
      caveat = "";
    }
  }

  int orbits() {
    int count = 0;
    for (Start start : free) {
      count += start.root().count();
    }
    return count;
  }

  private static boolean isHolomorphic(Expr formula) {
    return Holomorphy.isHolomorphic(formula, Set.of(Formulas.Z));
  }

  /**
   * Without double conjugates; and if wholly, the holomorphic map that agrees with this one where
   * all its parts are positive, as z² + c does with the Burning Ship.
   */
  private static Expr unfolded(Expr formula, boolean wholly) {
    Map<Expr, Expr> done = new HashMap<>();
    for (Expr node : Node.postOrder(List.of(formula))) {
      List<Expr> args = new ArrayList<>();
      for (Expr arg : node.args()) {
        args.add(done.getOrDefault(arg, arg));
      }
      Expr result = node.withArgs(args);
      if (wholly
          && node.op().compareTo(Op.RE) >= 0
          && node.op().compareTo(Op.ARG) <= 0
          && Formulas.hasZ(node)) {
        result = node.op() == Op.IM || node.op() == Op.ARG ? Expr.ZERO : args.get(0);
      } else if (node.op() == Op.CONJ && args.get(0).op() == Op.CONJ) {
        result = args.get(0).arg(0);
      }
      done.put(node, result);
    }
    return done.getOrDefault(formula, formula);
  }

  private void solve(Expr model, boolean isAntiholomorphic) {
    RationalForm form = new RationalForm(model);
    test = map.isNewton() ? StoppingTest.CYCLE : StoppingTest.of(form);
    singular = new SingularSet(form);
    isAlgebraic = form.exponent == null;
    hasLongReturns = !isAlgebraic && form.fraction.has(Ring.Z) && !test.converges();
    fixedRadius =
        isAlgebraic && map.from() == null && !map.isNewton()
            ? StoppingTest.ofCriticalOrbit(form.fraction)
            : null;
    for (int i = 0; isAntiholomorphic && i < singular.starts.size(); i++) {
      Start start = singular.starts.get(i);
      Expr point = start.root().formula();
      if (start.role() == Role.CRITICAL_POINT && point.type() == Type.COMPLEX) {
        singular.starts.set(i, new Start(start.root().with(point.apply(Op.CONJ)), start.role()));
      }
    }
    chooseOrbits(model, isAntiholomorphic ? map.formula() : model);
  }

  private void chooseOrbits(Expr model, Expr iterated) {
    FreeOrbits orbits =
        new FreeOrbits(iterated, Derivative.of(iterated, Formulas.Z), map.fields().keySet());
    if (singular.afterInfinity != null && orbits.reachesPole(singular.afterInfinity)) {
      test = StoppingTest.cycleOrEscape(NEAR_INFINITY);
    }
    free = map.parameter().isEmpty() ? free : orbits.among(singular.starts);
    if (singular.isPartial) {
      caveat = "infinitely many other singular values are not followed";
    }
    if (free.isEmpty() && singular.isPartial) {
      search(model);
    } else if (free.isEmpty()) {
      free =
          singular.starts.isEmpty() ? List.of(regularStart(model)) : singular.starts.subList(0, 1);
      caveat = "no singular orbit depends on the parameter";
    }
    if (orbits() > MAX_ORBITS) {
      search(model);
      caveat = "there are more singular orbits than the limit of " + MAX_ORBITS;
    }
  }

  /** For a map beyond the algebra: a start by search, and a test by sampling. */
  private void estimate(Expr model) {
    singular = new SingularSet();
    search(model);
    FastFormula f = new FastFormula(model);
    f.at(values(FreeOrbits.TRIALS.get(0)));
    int growing = 0;
    List<Complex> samples = CriticalPoints.seeds(Complex.ZERO, 1e4, 32);
    for (Complex z : samples) {
      growing += f.apply(z).abs() < 2 * z.abs() ? 0 : 1;
    }
    isAlgebraic = growing == samples.size();
    if (map.isNewton() || growing == 0) {
      test = map.isNewton() ? StoppingTest.CYCLE : StoppingTest.cycleOrEscape(StoppingTest.FAR);
    } else {
      test = StoppingTest.escape(isAlgebraic ? Expr.number(1000) : StoppingTest.FAR);
    }
  }

  /** The parameter and the fields' initial values. */
  Map<Variable, Complex> values(Complex c) {
    Map<Variable, Complex> values = new HashMap<>(Map.of(Formulas.C, c));
    for (Map.Entry<Variable, Double> field : map.fields().entrySet()) {
      values.put(field.getKey(), new Complex(field.getValue(), 0));
    }
    return values;
  }

  /** Takes the critical point that Newton's method finds nearest to 0 and that is not fixed. */
  private void search(Expr model) {
    caveat = "the singular values could not all be found";
    Map<Variable, Complex> values = values(FreeOrbits.TRIALS.get(0));
    FastFormula f = new FastFormula(model);
    f.at(values);
    Expr orbit = MainLoop.ORBIT.read();
    MainLoop loop =
        new MainLoop(new Loop(List.of(), Expr.TRUE, true, orbit), 0, Formulas.at(model, orbit));
    Complex best = null;
    for (CriticalPoints.CriticalPoint point :
        new CriticalPoints<>(
                DoubleArithmetic.INSTANCE, loop, name -> values.getOrDefault(name, Complex.ZERO))
            .from(CriticalPoints.seeds(Complex.ZERO, 5, map.parameter().isEmpty() ? 0 : 32))) {
      Complex z = point.z();
      double moved = f.apply(z).minus(z).abs();
      if (!point.isPole()
          && moved > 1e-3
          && moved < 1e6
          && (best == null || z.abs() < best.abs())) {
        best = z;
      }
    }
    isGuess = best != null && best.abs() > 1e-3 && isHolomorphic(map.formula());
    free = List.of(regularStart(model));
    if (best != null && isGuess) {
      Expr im = Terms.product(Expr.number(Math.rint(best.im() * 1000) / 1000), Expr.I);
      Expr guess = Terms.sum(Expr.number(Math.rint(best.re() * 1000) / 1000), im);
      free = List.of(new Start(RootFormula.of(guess), Role.CRITICAL_POINT));
    }
  }

  /** 0, which is the branch point of powers and roots, unless it is fixed or a pole; else 1. */
  private Start regularStart(Expr model) {
    FastFormula f = new FastFormula(model);
    f.at(values(FreeOrbits.TRIALS.get(0)));
    double size = f.apply(Complex.ZERO).abs();
    return new Start(
        RootFormula.of(size > 0 && Double.isFinite(size) ? Expr.ZERO : Expr.ONE), Role.START);
  }
}
