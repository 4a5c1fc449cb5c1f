package montel.dynamics.orbit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import montel.base.InputException;
import montel.dynamics.Finding;
import montel.dynamics.map.Jet;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.SearchContext;
import montel.number.Arithmetic;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Numbers;

/**
 * A periodic orbit.
 *
 * @param points its first points, at most {@link #MAX_POINTS}
 */
public record Cycle(int period, Decimal multiplier, String type, List<Decimal> points) {
  static final int MAX_POINTS = 1000;

  /** Bounds the digits of all the points together. */
  private static final int MAX_DIGITS = 100_000;

  private static final int MULTIPLIER_DIGITS = 15;

  /** A multiplier this near to 0, or to the unit circle, is taken to be there. */
  private static final double NEGLIGIBLE = 1e-12;

  /** The highest order of a root of unity that is recognised as parabolic. */
  private static final int MAX_ROTATION = 1000;

  /** The cycle of a map through a periodic point. */
  public static <T> Cycle through(OrbitFamily<T> map, T point, int period, int places) {
    NumberField<T> field = map.field();
    List<Decimal> points = new ArrayList<>();
    Jet<T> z = map.start(point);
    for (int i = 0; i < period; i++) {
      if (i < Math.min(MAX_POINTS, MAX_DIGITS / places) && field.math().isFinite(z.value())) {
        points.add(field.decimal(z.value(), places));
      }
      z = map.step(z);
    }
    T multiplier = z.rate().multiplier();
    Arithmetic<T> math = field.math();
    double other = math.round(math.div(z.rate().determinant(), multiplier)).abs();
    Cycle cycle = of(field, period, multiplier, points);
    boolean isSaddle = cycle.type.equals("repelling") && other < 1;
    return isSaddle ? new Cycle(period, cycle.multiplier, "saddle", points) : cycle;
  }

  static <T> Cycle of(NumberField<T> field, int period, T multiplier, List<Decimal> points) {
    if (!field.math().isFinite(multiplier)) {
      throw new InputException(
          "There is a cycle of period " + period + " here, but the map has no derivative on it.");
    }
    if (field.log10Abs(multiplier) > SearchContext.MAX_PLACES) {
      throw new InputException(
          "The cycle's multiplier is past the limit of 1e" + SearchContext.MAX_PLACES + ".");
    }
    Complex near = field.math().round(multiplier);
    Decimal shown =
        near.abs() < NEGLIGIBLE ? Decimal.ZERO : field.significant(multiplier, MULTIPLIER_DIGITS);
    return new Cycle(period, shown, type(near), points);
  }

  private static String type(Complex multiplier) {
    double modulus = multiplier.abs();
    if (Math.abs(modulus - 1) < NEGLIGIBLE) {
      double turns = multiplier.arg() / (2 * Math.PI);
      for (int q = 1; q <= MAX_ROTATION; q++) {
        if (Math.abs(q * turns - Math.rint(q * turns)) < q * NEGLIGIBLE) {
          return "parabolic";
        }
      }
      return "indifferent";
    }
    return modulus < NEGLIGIBLE ? "superattracting" : modulus < 1 ? "attracting" : "repelling";
  }

  /** As in "a repelling cycle of period 3, with multiplier 2.5 + 1i". */
  public String describe() {
    return ("aeiou".indexOf(type.charAt(0)) < 0 ? "a " : "an ")
        + type
        + (period == 1 ? " fixed point" : " cycle of period " + period)
        + ", with multiplier "
        + brief(multiplier);
  }

  /** A finding whose points are this cycle's. */
  public Finding finding(String summary) {
    return Finding.of(summary, points)
        .with(Finding.PERIOD, period)
        .with(Finding.MULTIPLIER, multiplier)
        .with(Finding.TYPE, type);
  }

  /** A number to six digits, for a sentence. */
  public static String brief(Decimal z) {
    MathContext digits = new MathContext(6);
    BigDecimal im = z.im().round(digits);
    String rest = (im.signum() < 0 ? " − " : " + ") + Numbers.format(im.abs()) + "i";
    String re = Numbers.format(z.re().round(digits));
    return (re.startsWith("-") ? "−" + re.substring(1) : re) + (im.signum() == 0 ? "" : rest);
  }
}
