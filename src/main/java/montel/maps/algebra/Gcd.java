package montel.maps.algebra;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;

/**
 * Greatest common divisors of polynomials, by the primitive remainder sequence (Knuth, The Art of
 * Computer Programming, 4.6.1). Its coefficients grow fast, so coprime pairs are recognised first,
 * by one image modulo a prime.
 */
public final class Gcd {
  private static final long PRIME = 998_244_353;

  /** A square root of −1 modulo the prime. */
  private static final long I = 911_660_635;

  private Gcd() {}

  public static Polynomial of(Polynomial a, Polynomial b) {
    if (a.isZero() || b.isZero()) {
      return a.plus(b);
    }
    if (a.isNumber() || b.isNumber()) {
      Gaussian divisor = (a.isNumber() ? a : b).factors[0];
      for (Gaussian factor : (a.isNumber() ? b : a).factors) {
        a.ring.spend(1 + divisor.bits() * (1 + factor.bits() / 64));
        divisor = factor.gcd(divisor);
      }
      return Polynomial.term(a.ring, 0, divisor);
    }
    int unknown = 0;
    while (a.degree(unknown) + b.degree(unknown) == 0) {
      unknown++;
    }
    Polynomial left = content(a, unknown);
    Polynomial right = content(b, unknown);
    return of(left, right).times(ofPrimitive(a.over(left), b.over(right), unknown));
  }

  /** The greatest divisor in which an unknown does not occur. */
  public static Polynomial content(Polynomial a, int unknown) {
    Polynomial content = a.ring.whole(0, 0);
    Set<Integer> powers = new HashSet<>();
    for (int i = 0; i < a.monomials.length; i++) {
      if (powers.add(a.exponent(i, unknown))) {
        content = of(content, a.coefficient(unknown, a.exponent(i, unknown)));
      }
    }
    return content;
  }

  /** Without its content, and with a positive first term if that is real. */
  static Polynomial primitive(Polynomial a, int unknown) {
    Polynomial part = a.over(content(a, unknown));
    return part.times(part.factors[0].unit());
  }

  private static Polynomial ofPrimitive(Polynomial first, Polynomial second, int unknown) {
    Polynomial a = first;
    Polynomial b = second;
    if (areCoprime(a, b, unknown)) {
      return a.ring.whole(1, 0);
    }
    while (b.degree(unknown) > 0) {
      while (a.degree(unknown) >= b.degree(unknown)) {
        Polynomial shift = a.ring.power(unknown, a.degree(unknown) - b.degree(unknown));
        a = a.times(b.leading(unknown)).minus(b.times(a.leading(unknown).times(shift)));
      }
      if (a.isZero()) {
        return b;
      }
      Polynomial rest = primitive(a, unknown);
      a = b;
      b = rest;
    }
    return a.ring.whole(1, 0);
  }

  /** True is a proof, since a common factor would divide both images without losing degree. */
  private static boolean areCoprime(Polynomial first, Polynomial second, int unknown) {
    long[] a = image(first, unknown);
    long[] b = image(second, unknown);
    int degreeA = a.length - 1;
    int degreeB = b.length - 1;
    if (a[degreeA] == 0 || b[degreeB] == 0) {
      return false;
    }
    while (degreeB > 0) {
      long inverse = power(b[degreeB], PRIME - 2);
      for (; degreeA >= degreeB || (degreeA >= 0 && a[degreeA] == 0); degreeA--) {
        long factor = PRIME - a[degreeA] * inverse % PRIME;
        for (int k = 0; k <= degreeB && factor != PRIME; k++) {
          a[degreeA - k] = (a[degreeA - k] + factor * b[degreeB - k]) % PRIME;
        }
        first.ring.spend(factor == PRIME ? 0 : degreeB / 32);
      }
      long[] rest = a;
      int degree = degreeA;
      a = b;
      degreeA = degreeB;
      b = rest;
      degreeB = degree;
    }
    return degreeB == 0;
  }

  /** The coefficients modulo the prime, with arbitrary numbers for the other unknowns. */
  private static long[] image(Polynomial a, int unknown) {
    long[] image = new long[a.degree(unknown) + 1];
    for (int i = 0; i < a.monomials.length; i++) {
      long term = (residue(a.factors[i].re()) + residue(a.factors[i].im()) * I) % PRIME;
      for (int other = 0; other < Ring.UNKNOWNS; other++) {
        long value = other == unknown ? 1 : 31_415_927 + 2_718_281L * other * other;
        term = term * power(value, a.exponent(i, other)) % PRIME;
      }
      image[a.exponent(i, unknown)] = (image[a.exponent(i, unknown)] + term) % PRIME;
    }
    return image;
  }

  private static long residue(BigInteger value) {
    return value.remainder(BigInteger.valueOf(PRIME)).longValue() + PRIME;
  }

  private static long power(long base, long exponent) {
    long result = 1;
    long square = base;
    for (long rest = exponent; rest > 0; rest >>= 1) {
      result = (rest & 1) == 0 ? result : result * square % PRIME;
      square = square * square % PRIME;
    }
    return result;
  }
}
