package montel.dynamics;

/** A value, and its derivative by the point that is being varied. */
record Jet<T>(T value, Linear<T> rate) {
  Jet<T> minus(Jet<T> b) {
    return new Jet<>(rate.math().sub(value, b.value), rate.minus(b.rate));
  }

  /** How far the point is from one where the value is 0, to first order. */
  T newtonStep() {
    return rate.solve(value);
  }

  /** The derivative of the logarithm of a holomorphic function. */
  T logRate() {
    return rate.math().div(rate.p(), value);
  }
}
