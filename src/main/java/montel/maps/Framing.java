package montel.maps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.maps.SingularSet.Start;
import montel.maps.algebra.RootFormula;
import montel.number.Complex;
import org.jspecify.annotations.Nullable;

/** The views in which a map opens, and a parameter whose Julia set is worth seeing. */
public final class Framing {
  /** A square that holds what is to be seen. */
  public record Square(Complex centre, double side) {
    /** The centre of a cell of an n by n grid over the square, counted row by row. */
    Complex cell(int index, int n) {
      int row = index / n;
      return centre.plus(
          new Complex(index % n + 0.5 - n / 2.0, row + 0.5 - n / 2.0).times(side / n));
    }

    /** With a margin, and in round numbers. */
    Square widened(double factor) {
      double unit = unit(side / 10);
      return new Square(round(centre, unit), Math.ceil(side * factor / unit) * unit);
    }
  }

  /** For sets without bounds. It shows more than a period of exp or sin. */
  private static final Square WIDE = new Square(Complex.ZERO, 8);

  private static final double[] SCALES = {1, 1e5, 1e-7};
  private static final double MARGIN = 1.12;
  private static final int MAX_ROUNDS = 8;

  public final Square parameterPlane;
  public final Square dynamicalPlane;
  public final Complex c;

  private final Analysis analysis;
  private final OrbitSurvey survey;

  /** The cells along a side of a survey. Costly maps get fewer. */
  private final int cells;

  Framing(Analysis analysis) {
    this.analysis = analysis;
    survey = new OrbitSurvey(analysis);
    cells =
        (int)
            Math.max(
                14, Math.min(32, 100 / Math.sqrt(survey.cost() * Math.max(1, analysis.orbits()))));
    boolean hasParameter = !analysis.map.parameter().isEmpty();
    parameterPlane = hasParameter ? bifurcations() : WIDE;
    c = hasParameter ? choose() : Complex.ZERO;
    dynamicalPlane = juliaSet();
  }

  /** The greatest power of ten up to a length. */
  private static double unit(double length) {
    return Math.pow(10, Math.floor(Math.log10(length)));
  }

  private static Complex round(Complex z, double unit) {
    return new Complex(Math.rint(z.re() / unit) * unit, Math.rint(z.im() / unit) * unit);
  }

  /** Bifurcations at distances of 1e-3 to 1e5 scales from 0, the nearest first. */
  private List<Complex> sampleBifurcations(double scale) {
    List<Complex> found = new ArrayList<>();
    int samples = cells * cells;
    for (int i = 0; i < samples; i++) {
      double radius = scale * Math.pow(10, 8.0 * i / samples - 3);
      // Steps of the golden angle spread the samples evenly.
      Complex point = new Complex(Math.cos(2.39996 * i), Math.sin(2.39996 * i)).times(radius);
      if (survey.isNearBifurcation(point, radius / 8)) {
        found.add(point);
      }
    }
    return found;
  }

  /** Null if the bifurcations reach the edge of every survey, and so seem to have no bounds. */
  private @Nullable Square boundedBifurcations() {
    for (double scale : SCALES) {
      List<Complex> found = sampleBifurcations(scale);
      if (!found.isEmpty()) {
        Square around = around(found, found.get(found.size() - 1).abs() / 2).widened(1.7);
        boolean isNear = found.get(0).abs() < 10;
        // Where orbits converge, thin lines of bifurcations often run out to infinity.
        if (around.side < (isNear && analysis.test.converges() ? 100 : 5e4) * scale) {
          return closeIn(around, true);
        } else if (isNear) {
          return null;
        }
      }
    }
    return closeIn(WIDE, true);
  }

  private Square bifurcations() {
    Square tight = analysis.isAlgebraic ? boundedBifurcations() : null;
    if (analysis.isAlgebraic && analysis.orbits() > 1 && !analysis.test.converges()) {
      survey.needsAllOrbits = true;
      Square connected = closeIn(tight != null ? tight : WIDE, true);
      survey.needsAllOrbits = false;
      tight = connected != null ? connected : tight;
    }
    if (tight != null) {
      return tight;
    }
    for (Square wide = WIDE; wide.side < 1000; wide = wide.widened(4)) {
      if (!boundary(wide, true, cells / 2).isEmpty()) {
        return wide;
      }
    }
    return WIDE;
  }

  /** The square around a plane's boundary points; null if it has none, or no bounds. */
  private @Nullable Square closeIn(Square first, boolean ofParameters) {
    Square square = first;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      List<Complex> points = boundary(square, ofParameters, cells);
      if (points.isEmpty()) {
        return round == 0 ? null : square.widened(1);
      }
      Square box = around(points, square.side / cells);
      double edge = 0;
      for (Complex point : points) {
        Complex offset = point.minus(square.centre);
        edge = Math.max(edge, Math.max(Math.abs(offset.re()), Math.abs(offset.im())));
      }
      boolean isCutOff = edge > square.side * (0.5 - 1.0 / cells);
      if (!isCutOff && box.side > 0.45 * square.side) {
        return box.widened(MARGIN);
      }
      square = new Square(box.centre, isCutOff ? 1.7 * square.side : 1.5 * box.side);
    }
    return null;
  }

  private List<Complex> boundary(Square square, boolean ofParameters, int n) {
    List<Complex> points = new ArrayList<>();
    for (int i = 0; i < n * n; i++) {
      Complex point = square.cell(i, n);
      if (ofParameters
          ? survey.isNearBifurcation(point, square.side / n)
          : survey.isNearJuliaSet(point, square.side / n, square.centre, square.side / 2)) {
        points.add(point);
      }
    }
    return points;
  }

  private static Square around(List<Complex> points, double cell) {
    Complex low = points.get(0);
    Complex high = low;
    for (Complex point : points) {
      low = new Complex(Math.min(low.re(), point.re()), Math.min(low.im(), point.im()));
      high = new Complex(Math.max(high.re(), point.re()), Math.max(high.im(), point.im()));
    }
    double side = Math.max(high.re() - low.re(), high.im() - low.im()) + cell;
    return new Square(low.plus(high).times(0.5), side);
  }

  private Complex choose() {
    Complex best = parameterPlane.centre;
    double bestInterest = -1;
    for (int i = cells * cells - 1; i >= 0; i--) {
      Complex point = round(parameterPlane.cell(i, cells), unit(parameterPlane.side / 200));
      double offCentre = point.minus(parameterPlane.centre).abs() / parameterPlane.side;
      double interest = survey.interest(point) - offCentre;
      if (interest > bestInterest + 1e-6) {
        best = point;
        bestInterest = interest;
      }
    }
    return best;
  }

  private Square juliaSet() {
    Map<Variable, Complex> values = analysis.values(c);
    Expr radius = analysis.test.radius();
    if (radius != null && analysis.isAlgebraic && !analysis.test.converges()) {
      List<Complex> starts = survey.choose(c);
      double side = 2.2 * new FastFormula(radius).at(values).abs();
      Square tight = side < 1e4 ? closeIn(new Square(Complex.ZERO, side), false) : null;
      if (tight == null) {
        // The radius is far too wide, so the search grows from the critical points instead.
        Square near = marks(values, starts);
        tight = closeIn(near != null ? near : WIDE, false);
      }
      if (tight != null) {
        return tight;
      }
    }
    Square marked = analysis.isAlgebraic ? marks(values, List.of()) : null;
    return marked != null ? marked : WIDE;
  }

  /**
   * Around the critical points and the poles, which show the scale of a Julia set without bounds.
   */
  private @Nullable Square marks(Map<Variable, Complex> values, List<Complex> starts) {
    List<RootFormula> roots = new ArrayList<>(analysis.singular.poles);
    for (Start start : analysis.singular.starts) {
      roots.add(start.root());
    }
    List<Complex> points = new ArrayList<>();
    for (Complex start : starts) {
      points.add(survey.image(start));
    }
    for (RootFormula root : roots) {
      points.addAll(new RootValues(root).at(values));
    }
    points.removeIf(point -> !(point.abs() < 1e90));
    Square box = points.size() > 1 ? around(points, 0) : null;
    return box != null && box.side > 1e-9 ? box.widened(points.size() > 2 ? 2.2 : 5) : null;
  }
}
