package montel.dynamics.map;

/** An orbit for each point of a plane, with its derivative by that point. */
public interface OrbitFamily<T> {
  NumberField<T> field();

  boolean isHolomorphic();

  /** The first value of a point's orbit. It is not finite if the point has none. */
  Jet<T> start(T point);

  /** The next value of the orbit that was started last. */
  Jet<T> step(Jet<T> z);

  default Jet<T> advance(Jet<T> z, int passes) {
    Jet<T> result = z;
    for (int i = 0; i < passes; i++) {
      result = step(result);
    }
    return result;
  }
}
