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
  public static Finding periodic(SearchContext outlook, int period) {
    NumberField<BigComplex> field = outlook.fine();
    OrbitFamily<BigComplex> map = new Family<>(outlook, field).orbits(outlook);
    NewtonSolver<BigComplex> newton = new NewtonSolver<>(field, outlook.places(), outlook.reach());
    BigComplex root =
        newton.nearest(
            field.of(outlook.point()),
            outlook.span(),
            seed -> new PeriodEquation(0, period).solveExactly(map, newton, seed));
    if (root == null) {
      throw new InputException(
          ("Newton's method did not converge to a point of period " + period + " near there.")
              + " Try nearer to the Julia set, or another period.");
    }
    Cycle cycle = Cycle.through(map, root, period, outlook.places());
    return cycle
        .finding((period == 1 ? "It is " : "On ") + cycle.describe() + ".")
        .with(Finding.POINT, field.decimal(root, outlook.places()));
  }

  /** The critical points in and around the view, and around the origin, nearest first. */
  public static Finding critical(SearchContext outlook) {
    Complex centre = outlook.point().round();
    Family<Complex> family = new Family<>(outlook, NumberField.DOUBLES);
    family.orbits(outlook);
    if (!family.isHolomorphic()) {
      throw new InputException(
          "Only a holomorphic map has isolated critical points, and this one uses re, im, abs, arg,"
              + " bar or real variables.");
    }
    List<Complex> seeds = CriticalPoints.seeds(centre, Math.pow(10, outlook.span()), SEEDS);
    seeds.addAll(CriticalPoints.seeds(Complex.ZERO, 3, SEEDS));
    seeds.addAll(CriticalPoints.seeds(Complex.ZERO, 0.3, SEEDS / 4));
    seeds.addAll(CriticalPoints.seeds(Complex.ZERO, 30, SEEDS / 4));
    List<CriticalPoints.CriticalPoint> found = family.criticalPoints().from(seeds);
    found.sort(Comparator.comparingDouble(point -> point.z().minus(centre).abs()));
    List<Decimal> points =
        polished(outlook, found.subList(0, Math.min(found.size(), MAX_CRITICAL_POINTS)));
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

  private static List<Decimal> polished(
      SearchContext outlook, List<CriticalPoints.CriticalPoint> found) {
    NumberField<BigComplex> field = outlook.fine();
    Family<BigComplex> family = new Family<>(outlook, field);
    family.enter(field.of(outlook.point()));
    CriticalPoints<BigComplex> finder = family.criticalPoints();
    List<Decimal> points = new ArrayList<>();
    for (CriticalPoints.CriticalPoint point : found) {
      // The error left by a step is its square, and a multiple point allows no smaller step.
      BigComplex root = finder.refine(field.of(point.z()), field.polar(-outlook.places() / 2.0, 0));
      points.add(
          root == null
              ? NumberField.DOUBLES.decimal(point.z(), 6)
              : field.decimal(root, outlook.places() - 2));
    }
    return points;
  }
}
