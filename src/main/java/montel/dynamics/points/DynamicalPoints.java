package montel.dynamics.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import montel.base.InputException;
import montel.dynamics.Finding;
import montel.dynamics.map.Family;
import montel.dynamics.map.NewtonSolver;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.PeriodEquation;
import montel.dynamics.map.SearchContext;
import montel.dynamics.orbit.Cycle;
import montel.ir.analysis.CriticalPoints;
import montel.number.BigComplex;
import montel.number.Complex;
import montel.number.Decimal;

/** The special points of a dynamical plane. */
public final class DynamicalPoints {
  private static final int SEEDS = 60;
  private static final int MAX_CRITICAL_POINTS = 64;

  private DynamicalPoints() {}

  /** The nearest point of exactly this period. */
  public static Finding periodic(SearchContext context, int period) {
    NumberField<BigComplex> field = context.preciseField();
    OrbitFamily<BigComplex> map = new Family<>(context, field).orbits(context);
    NewtonSolver<BigComplex> newton =
        new NewtonSolver<>(field, context.places(), context.log10Reach());
    BigComplex root =
        newton.nearest(
            field.of(context.point()),
            context.log10Span(),
            seed -> new PeriodEquation(0, period).solveExactly(map, newton, seed));
    if (root == null) {
      throw new InputException(
          ("Newton's method did not converge to a point of period " + period + " near there.")
              + " Try nearer to the Julia set, or another period.");
    }
    Cycle cycle = Cycle.through(map, root, period, context.places());
    return cycle
        .finding((period == 1 ? "It is " : "On ") + cycle.describe() + ".")
        .with(Finding.POINT, field.decimal(root, context.places()));
  }

  /** The critical points in and around the view, and around the origin, nearest first. */
  public static Finding critical(SearchContext context) {
    Complex centre = context.point().round();
    Family<Complex> family = new Family<>(context, NumberField.DOUBLES);
    family.orbits(context);
    if (!family.isHolomorphic()) {
      throw new InputException(
          "Only a holomorphic map has isolated critical points, and this one uses re, im, abs, arg,"
              + " bar or real variables.");
    }
    List<Complex> seeds = CriticalPoints.seeds(centre, Math.pow(10, context.log10Span()), SEEDS);
    seeds.addAll(CriticalPoints.seeds(Complex.ZERO, 3, SEEDS));
    seeds.addAll(CriticalPoints.seeds(Complex.ZERO, 0.3, SEEDS / 4));
    seeds.addAll(CriticalPoints.seeds(Complex.ZERO, 30, SEEDS / 4));
    List<CriticalPoints.CriticalPoint> found = family.criticalPoints().from(seeds);
    found.sort(Comparator.comparingDouble(point -> point.z().minus(centre).abs()));
    List<Decimal> points =
        refined(context, found.subList(0, Math.min(found.size(), MAX_CRITICAL_POINTS)));
    long poles = found.stream().filter(CriticalPoints.CriticalPoint::isPole).count();
    return Finding.of(
        points.isEmpty()
            ? "No critical point was found in the finite plane."
            : ("Found " + points.size() + " in the finite plane")
                + (poles == 0
                    ? "."
                    : ", counting " + poles + " where the map has a multiple pole."),
        points);
  }

  private static List<Decimal> refined(
      SearchContext context, List<CriticalPoints.CriticalPoint> found) {
    NumberField<BigComplex> field = context.preciseField();
    Family<BigComplex> family = new Family<>(context, field);
    family.enter(field.of(context.point()));
    CriticalPoints<BigComplex> finder = family.criticalPoints();
    List<Decimal> points = new ArrayList<>();
    for (CriticalPoints.CriticalPoint point : found) {
      // The error left by a step is its square, and a multiple point allows no smaller step.
      BigComplex root = finder.refine(field.of(point.z()), field.polar(-context.places() / 2.0, 0));
      points.add(
          root == null
              ? NumberField.DOUBLES.decimal(point.z(), 6)
              : field.decimal(root, context.places() - 2));
    }
    return points;
  }
}
