package montel.dynamics.map;

import montel.number.Arithmetic;
import org.jspecify.annotations.Nullable;

/**
 * A derivative: the real-linear map δ ↦ p·δ + q·δ̄, where p and q are the Wirtinger derivatives. A
 * holomorphic function's has no q.
 */
public record RealLinearMap<T>(Arithmetic<T> math, T p, @Nullable T q) {
  static <T> RealLinearMap<T> identity(Arithmetic<T> math) {
    return new RealLinearMap<>(math, math.of(1, 0), null);
  }

  /** The map that takes 1 and i to these values. */
  static <T> RealLinearMap<T> of(Arithmetic<T> math, T across, T upward) {
    T half = math.mul(across, math.of(0.5, 0));
    T turned = math.mul(upward, math.of(0, 0.5));
    return new RealLinearMap<>(math, math.sub(half, turned), math.add(half, turned));
  }

  private T skew() {
    return q == null ? math.of(0, 0) : q;
  }

  RealLinearMap<T> plus(RealLinearMap<T> b) {
    return new RealLinearMap<>(
        math, math.add(p, b.p), q == null && b.q == null ? null : math.add(skew(), b.skew()));
  }

  RealLinearMap<T> minus(RealLinearMap<T> b) {
    return plus(new RealLinearMap<>(math, math.neg(b.p), b.q == null ? null : math.neg(b.q)));
  }

  /** First b, then this. */
  RealLinearMap<T> after(RealLinearMap<T> b) {
    if (q == null && b.q == null) {
      return new RealLinearMap<>(math, math.mul(p, b.p), null);
    }
    return new RealLinearMap<>(
        math,
        math.add(math.mul(p, b.p), math.mul(skew(), math.conj(b.skew()))),
        math.add(math.mul(p, b.skew()), math.mul(skew(), math.conj(b.p))));
  }

  /** The δ that this map takes to the value. */
  T solve(T value) {
    if (q == null) {
      return math.div(value, p);
    }
    return math.div(
        math.sub(math.mul(math.conj(p), value), math.mul(q, math.conj(value))), determinant());
  }

  public T determinant() {
    return math.sub(math.norm(p), math.norm(skew()));
  }

  /** A number whose modulus is the factor by which lengths grow, on average over directions. */
  public T stretch() {
    return q == null ? p : math.sqrt(math.abs(determinant()));
  }

  /** The eigenvalue of largest modulus, Re p ± √(|q|² − (Im p)²); without q it is p. */
  public T multiplier() {
    if (q == null) {
      return p;
    }
    T root = math.sqrt(math.sub(math.norm(q), math.square(math.im(p))));
    return math.less(p, math.of(0, 0)) ? math.sub(math.re(p), root) : math.add(math.re(p), root);
  }
}
