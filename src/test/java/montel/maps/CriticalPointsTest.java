package montel.maps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.api.Test;

/**
 * Holds the points at which generated maps start their orbits against an independent root finder:
 * Laguerre's method with deflation, on coefficients that are multiplied out here.
 */
class CriticalPointsTest {
  private static final int SEEDS = 120;

  /** A polynomial whose coefficients are u + v·c. */
  private record Coefficients(Complex[] u, int[] v) {
    static Coefficients random(Random random, int degree) {
      Complex[] u = new Complex[degree + 1];
      int[] v = new int[degree + 1];
      for (int k = 0; k <= degree; k++) {
        boolean isAbsent = k > 1 && k < degree && random.nextInt(3) == 0;
        double im = random.nextInt(4) == 0 ? random.nextInt(5) - 2 : 0;
        double re = (1 + random.nextInt(29)) / (random.nextBoolean() ? 10.0 : -10.0);
        u[k] = isAbsent ? Complex.ZERO : new Complex(re, im);
        v[k] = k == 0 || (!isAbsent && random.nextInt(3) == 0) ? 1 + random.nextInt(3) : 0;
      }
      return new Coefficients(u, v);
    }

    String text() {
      List<String> terms = new ArrayList<>();
      for (int k = 0; k < u.length; k++) {
        terms.add("(" + u[k].re() + " + " + u[k].im() + "i + " + v[k] + "c)z^" + k);
      }
      return "(" + String.join(" + ", terms) + ")";
    }

    Complex[] at(Complex c) {
      Complex[] a = new Complex[u.length];
      Arrays.setAll(a, k -> u[k].plus(c.times(v[k])));
      return a;
    }
  }

  @Test
  void everyCriticalPointOfAGeneratedMapIsFollowedOnce() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 7919L);
      boolean isPolynomial = seed % 2 == 0;
      Coefficients top = Coefficients.random(random, 2 + random.nextInt(isPolynomial ? 8 : 4));
      Coefficients bottom =
          isPolynomial
              ? new Coefficients(new Complex[] {Complex.ONE}, new int[1])
              : Coefficients.random(random, 1 + random.nextInt(top.u.length - 2));
      String text = top.text() + "/" + bottom.text();
      Setup setup = MapRuns.setup(text).withIterations(3);
      for (int trial = 0; trial < 5; trial++) {
        Complex c =
            new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.pow(4, trial - 2));
        List<Complex> wanted = roots(wronskian(top.at(c), bottom.at(c)));
        List<Complex> found = MapRuns.starts(setup, c);
        assertEquals(wanted.size(), found.size(), text);
        for (Complex point : wanted) {
          assertTrue(
              found.stream().anyMatch(z -> z.minus(point).abs() < 1e-8 * (1 + point.abs())),
              text + " at " + c + " has " + point + ", which is not in " + found);
        }
      }
    }
  }

  /** These have symmetries and fixed critical points, so many of their orbits are dropped. */
  @Test
  void aSparsePolynomialHasCountZeroWhereNoCriticalPointEscapes() {
    int connected = 0;
    int dropped = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 104_729L);
      int degree = 3 + random.nextInt(7);
      Coefficients family = new Coefficients(new Complex[degree + 1], new int[degree + 1]);
      Arrays.fill(family.u, Complex.ZERO);
      family.u[random.nextInt(degree)] = new Complex(random.nextInt(3) / 2.0, 0);
      family.u[degree] = Complex.ONE;
      family.v[random.nextInt(degree)] = 1;
      Setup setup = MapRuns.setup(family.text()).withIterations(60);
      dropped += degree - 1 - MapRuns.map(family.text()).orbits().size();
      for (int trial = 0; trial < 12; trial++) {
        Complex c = new Complex(random.nextGaussian(), random.nextGaussian());
        int count = firstEscape(family.at(c));
        // The radii differ, so a late escape may fall on either side of the limit.
        if (count < 50) {
          assertEquals(
              count == 0,
              Pixel.of(setup, setup.program(), c).count() == 0,
              family.text() + " at " + c);
          connected += count == 0 ? 1 : 0;
        }
      }
    }
    assertTrue(connected > 2 * SEEDS && connected < 10 * SEEDS, connected + " are connected");
    assertTrue(dropped > 2 * SEEDS, dropped + " orbits are dropped");
  }

  /** The fewest iterations in which a critical point escapes; 0 if none does in 70. */
  private static int firstEscape(Complex[] a) {
    Complex[] slope = wronskian(a, new Complex[] {Complex.ONE});
    int order = 0;
    while (slope[order].abs() == 0) {
      order++;
    }
    List<Complex> points = roots(Arrays.copyOfRange(slope, order, slope.length));
    points.addAll(Collections.nCopies(order, Complex.ZERO));
    for (int count = 1; count < 70; count++) {
      for (int i = 0; i < points.size(); i++) {
        Complex value = Complex.ZERO;
        for (int k = a.length - 1; k >= 0; k--) {
          value = value.times(points.get(i)).plus(a[k]);
        }
        if (value.abs() > 100) {
          return count;
        }
        points.set(i, value);
      }
    }
    return 0;
  }

  /** N′D − ND′, for N of the higher degree. */
  private static Complex[] wronskian(Complex[] n, Complex[] d) {
    Complex[] w = new Complex[n.length + d.length - 2];
    Arrays.fill(w, Complex.ZERO);
    for (int i = 0; i < n.length; i++) {
      for (int j = i == 0 ? 1 : 0; j < d.length; j++) {
        w[i + j - 1] = w[i + j - 1].plus(n[i].times(d[j]).times(i - j));
      }
    }
    return w;
  }

  private static List<Complex> roots(Complex[] whole) {
    List<Complex> roots = new ArrayList<>();
    Complex[] a = whole;
    while (a.length > 1) {
      Complex root = laguerre(a, new Complex(0.6, 0.7));
      roots.add(laguerre(whole, root));
      Complex[] quotient = new Complex[a.length - 1];
      Complex carry = Complex.ZERO;
      for (int k = a.length - 1; k > 0; k--) {
        carry = carry.times(root).plus(a[k]);
        quotient[k - 1] = carry;
      }
      a = quotient;
    }
    return roots;
  }

  private static Complex laguerre(Complex[] a, Complex guess) {
    int n = a.length - 1;
    Complex z = guess;
    for (int step = 1; step < 80; step++) {
      Complex p = Complex.ZERO;
      Complex first = Complex.ZERO;
      Complex half = Complex.ZERO;
      for (int k = n; k >= 0; k--) {
        half = half.times(z).plus(first);
        first = first.times(z).plus(p);
        p = p.times(z).plus(a[k]);
      }
      Complex square = first.times(first).times(n - 1).minus(p.times(half).times(2 * n));
      Complex root = DoubleArithmetic.INSTANCE.sqrt(square.times(n - 1));
      Complex plus = first.plus(root);
      Complex minus = first.minus(root);
      // A short step now and then breaks the method's rare cycles.
      double length = step % 10 == 0 ? 0.4 * n : n;
      z = z.minus(p.times(length).over(plus.abs() > minus.abs() ? plus : minus));
    }
    return z;
  }
}
