package montel.dynamics.map;

/** A 1-jet: a value, and its derivative by the point that is being varied. */
public record Jet<T>(T value, RealLinearMap<T> rate) {
  public Jet<T> minus(Jet<T> b) {
    return new Jet<>(rate.math().sub(value, b.value), rate.minus(b.rate));
  }

  /** How far the point is from one where the value is 0, to first order. */
  public T newtonStep() {
    return rate.solve(value);
  }

  /** The derivative of the logarithm of a holomorphic function. */
  public T logRate() {
    return rate.math().div(rate.p(), value);
  }
}
