package montel.kernel.simd;

import java.util.ArrayList;
import java.util.List;

/** Truncated power series in x². With a sign of −1 their terms alternate, starting negative. */
final class Series {
  private Series() {}

  /** ±1/first! + square/(first + 2)! ± … as far as 1/last!. */
  static Vec factorials(Vec square, int first, int last, int sign) {
    List<Vec> coefficients = new ArrayList<>();
    double factorial = 1;
    for (int n = 2; n <= last; n++) {
      factorial *= n;
      if (n >= first && (n - first) % 2 == 0) {
        coefficients.add(Vec.of(signed(sign, coefficients.size()) / factorial));
      }
    }
    return evaluate(coefficients, square);
  }

  /** ±1/3 + square/5 ± … as far as 1/last. */
  static Vec oddReciprocals(Vec square, int last, int sign) {
    List<Vec> coefficients = new ArrayList<>();
    for (int n = 3; n <= last; n += 2) {
      coefficients.add(Vec.of(signed(sign, coefficients.size()) / n));
    }
    return evaluate(coefficients, square);
  }

  private static double signed(int sign, int term) {
    return term % 2 == 0 ? sign : 1;
  }

  /** Horner's rule on pairs of terms, which halves the chain of dependent operations. */
  private static Vec evaluate(List<Vec> coefficients, Vec x) {
    Vec sum = Vec.ZERO;
    for (int i = (coefficients.size() - 1) & ~1; i >= 0; i -= 2) {
      Vec next = i + 1 < coefficients.size() ? coefficients.get(i + 1) : Vec.ZERO;
      sum = sum.times(x.squared()).plus(next.times(x).plus(coefficients.get(i)));
    }
    return sum;
  }
}
