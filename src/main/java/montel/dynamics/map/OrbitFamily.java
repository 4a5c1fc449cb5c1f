package montel.dynamics.map;

/** An orbit for each point of a plane, with its derivative by that point. */
public abstract class OrbitFamily<T> {
  private final NumberField<T> field;
  private final boolean isHolomorphic;

  OrbitFamily(NumberField<T> field, boolean isHolomorphic) {
    this.field = field;
    this.isHolomorphic = isHolomorphic;
  }

  public final NumberField<T> field() {
    return field;
  }

  /** Whether each value of the orbit is a holomorphic function of the point. */
  public final boolean isHolomorphic() {
    return isHolomorphic;
  }

  /** The first value of a point's orbit. It is not finite if the point has none. */
  public abstract Jet<T> start(T point);

  /** The next value of the orbit that was started last. */
  public abstract Jet<T> step(Jet<T> z);

  /** The value so many iterations later. */
  public final Jet<T> advance(Jet<T> z, int iterations) {
    Jet<T> result = z;
    for (int i = 0; i < iterations; i++) {
      result = step(result);
    }
    return result;
  }
}
