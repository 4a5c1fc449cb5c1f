package montel.number;

import java.math.BigDecimal;

/** Arithmetic in doubles, on the platform's elementary functions. */
public final class DoubleArithmetic implements Arithmetic<Complex> {
  public static final DoubleArithmetic INSTANCE = new DoubleArithmetic();

  private DoubleArithmetic() {}

  @Override
  public Complex of(BigDecimal re, BigDecimal im) {
    return new Decimal(re, im).round();
  }

  @Override
  public Complex of(double re, double im) {
    return new Complex(re, im);
  }

  @Override
  public Complex pi() {
    return of(Math.PI, 0);
  }

  @Override
  public Complex round(Complex a) {
    return a;
  }

  @Override
  public Decimal decimal(Complex a) {
    return Decimal.of(a.re(), a.im());
  }

  @Override
  public boolean isFinite(Complex a) {
    return a.isFinite();
  }

  @Override
  public boolean isZero(Complex a) {
    return a.re() == 0 && a.im() == 0;
  }

  @Override
  public boolean less(Complex a, Complex b) {
    return a.re() < b.re();
  }

  @Override
  public boolean lessOrEqual(Complex a, Complex b) {
    return a.re() <= b.re();
  }

  @Override
  public Complex pair(Complex re, Complex im) {
    return of(re.re(), im.re());
  }

  @Override
  public Complex re(Complex a) {
    return of(a.re(), 0);
  }

  @Override
  public Complex im(Complex a) {
    return of(a.im(), 0);
  }

  @Override
  public Complex conj(Complex a) {
    return a.conj();
  }

  @Override
  public Complex neg(Complex a) {
    return a.times(-1);
  }

  @Override
  public Complex add(Complex a, Complex b) {
    return a.plus(b);
  }

  @Override
  public Complex sub(Complex a, Complex b) {
    return a.minus(b);
  }

  @Override
  public Complex mul(Complex a, Complex b) {
    return a.times(b);
  }

  @Override
  public Complex div(Complex a, Complex b) {
    return a.over(b);
  }

  @Override
  public Complex norm(Complex a) {
    return of(a.norm(), 0);
  }

  @Override
  public Complex abs(Complex a) {
    return of(a.abs(), 0);
  }

  @Override
  public Complex arg(Complex a) {
    return of(a.arg(), 0);
  }

  @Override
  public Complex trunc(Complex a) {
    return of(a.re() < 0 ? Math.ceil(a.re()) : Math.floor(a.re()), 0);
  }

  @Override
  public Complex sqrt(Complex a) {
    double larger = Math.sqrt(a.abs() / 2 + Math.abs(a.re()) / 2);
    if (larger == 0) {
      return Complex.ZERO;
    }
    double smaller = Math.abs(a.im()) / (2 * larger);
    double sign = a.im() < 0 ? -1 : 1;
    return a.re() < 0 ? of(smaller, sign * larger) : of(larger, sign * smaller);
  }

  @Override
  public Complex exp(Complex a) {
    double size = Math.exp(a.re());
    return a.im() == 0 ? of(size, 0) : of(size * Math.cos(a.im()), size * Math.sin(a.im()));
  }

  @Override
  public Complex log(Complex a) {
    return of(Math.log(a.abs()), a.arg());
  }

  @Override
  public Complex sin(Complex a) {
    return of(Math.sin(a.re()) * realCosh(a.im()), Math.cos(a.re()) * realSinh(a.im()));
  }

  @Override
  public Complex cos(Complex a) {
    return of(Math.cos(a.re()) * realCosh(a.im()), -Math.sin(a.re()) * realSinh(a.im()));
  }

  @Override
  public Complex tan(Complex a) {
    // Past 300 the value is ±i to the last bit, and the squares below would overflow.
    double y = Math.max(-300, Math.min(300, a.im()));
    double cos = Math.cos(a.re());
    double sinh = realSinh(y);
    double denominator = cos * cos + sinh * sinh;
    return of(Math.sin(a.re()) * cos / denominator, sinh * realCosh(y) / denominator);
  }

  /** From √(1 − a) and √(1 + a): Kahan, "Branch Cuts for Complex Elementary Functions" (1987). */
  @Override
  public Complex asin(Complex a) {
    Complex left = sqrt(Complex.ONE.minus(a));
    Complex right = sqrt(Complex.ONE.plus(a));
    double sinh = left.conj().times(right).im();
    double asinh = Math.log(Math.abs(sinh) + of(sinh, 1).abs());
    return of(of(left.times(right).re(), a.re()).arg(), sinh < 0 ? -asinh : asinh);
  }

  /** (i/2)·(log(1 − ia) − log(1 + ia)). */
  @Override
  public Complex atan(Complex a) {
    Complex difference = log(of(1 + a.im(), -a.re())).minus(log(of(1 - a.im(), a.re())));
    return of(-difference.im() / 2, difference.re() / 2);
  }

  private static double realCosh(double x) {
    return (Math.exp(x) + Math.exp(-x)) / 2;
  }

  /** Near zero by its series: TeaVM's sinh subtracts two exponentials there. */
  private static double realSinh(double x) {
    if (Math.abs(x) > 0.5) {
      return (Math.exp(x) - Math.exp(-x)) / 2;
    }
    double sum = 1;
    for (int n = 15; n > 1; n -= 2) {
      sum = 1 + sum * x * x / (n * (n - 1));
    }
    return x * sum;
  }
}
