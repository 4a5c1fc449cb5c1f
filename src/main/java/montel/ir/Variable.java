package montel.ir;

/**
 * A named value. An input is given from outside and never assigned; any other variable is 0 at the
 * start of each pixel. Names that a pass invents contain '#', which a script's names cannot.
 */
public record Variable(String name, Type type, boolean isInput) {
  /** The pixel's position: the only input that differs between pixels. */
  public static final Variable POINT = input("#point", Type.COMPLEX);

  /** The chosen value of c, in the dynamical plane. */
  public static final Variable PARAMETER = input("#parameter", Type.COMPLEX);

  /** One pixel's width. */
  public static final Variable PIXEL = input("#pixel", Type.REAL);

  public static final Variable ITERATIONS = input("#iterations", Type.REAL);
  public static final Variable MAX_RADIUS = input("#maxRadius", Type.REAL);
  public static final Variable MIN_RADIUS = input("#minRadius", Type.REAL);
  public static final Variable EPSILON = input("#epsilon", Type.REAL);

  /** Output: the count. */
  public static final Variable COUNT = local("#count", Type.REAL);

  /** Output: the flag's number, from 1. */
  public static final Variable FLAG = local("#flag", Type.REAL);

  /** Output: the reported value. */
  public static final Variable VALUE = local("#value", Type.COMPLEX);

  /** Output: what colouring reads beside the count, such as its smooth fraction. */
  public static final Variable SHADE = local("#shade", Type.REAL);

  /** Output: 1 if the counted loop ended by converging, else 0. */
  public static final Variable CONVERGED = local("#converged", Type.REAL);

  /** Output, which a kernel sets: 1 if the counted loop was shown to have an attracting cycle. */
  public static final Variable INTERIOR = local("#interior", Type.REAL);

  /** Output: how far doubles can be trusted with the result. It is 0 where they can. */
  public static final Variable RISK = local("#risk", Type.REAL);

  public static Variable input(String name, Type type) {
    return new Variable(name, type, true);
  }

  public static Variable local(String name, Type type) {
    return new Variable(name, type, false);
  }

  /** The input that holds the user's value for the {@code default} of this name. */
  public static Variable override(String name, Type type) {
    return input("#override:" + name, type);
  }

  /** The input that is 1 when {@link #override} is in force, and else 0. */
  public static Variable overridden(String name) {
    return input("#overridden:" + name, Type.REAL);
  }

  /** A local variable of the same type that belongs to this one, such as its derivative. */
  public Variable derived(String suffix) {
    return local(name + suffix, type);
  }

  public Expr read() {
    return Expr.read(this);
  }

  /** An enum's hash differs between threads, and so would the order of a kernel's code. */
  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Variable that
        && name.equals(that.name)
        && type == that.type
        && isInput == that.isInput;
  }
}
