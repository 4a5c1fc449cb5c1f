package montel.dynamics.path;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import montel.base.InputException;
import montel.dynamics.Marks;
import montel.number.Decimal;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.script.Plane;

/** A broken line in the parameter plane, along which c travels at an even speed. */
public record ParameterPath(List<Decimal> corners) {
  public static final int MAX_CORNERS = 100;
  public static final ParameterPath NONE = new ParameterPath(List.of());

  /** The corners, with semicolons between them. */
  public static final Key<ParameterPath> KEY =
      new Key<>("path", NONE, ParameterPath::parse, ParameterPath::toString);

  private static final MathContext FRACTION_DIGITS = new MathContext(9);

  /** Throws InputException with what the text must be. */
  private static ParameterPath parse(String text) {
    List<String> parts = Marks.split(text, ';');
    if (parts.size() < 2 || parts.size() > MAX_CORNERS) {
      throw new InputException(
          "from 2 to " + MAX_CORNERS + " points with semicolons between them, such as 0;-1+0.2i");
    }
    return new ParameterPath(parts.stream().map(Numbers::complex).toList());
  }

  /** The point at a fraction, from 0 to 1, of the length. */
  public Decimal at(double fraction) {
    List<Double> lengths = lengths();
    double left = fraction * lengths.stream().mapToDouble(Double::doubleValue).sum();
    for (int i = 0; i < lengths.size() && fraction < 1; i++) {
      if (left < lengths.get(i)) {
        return corners
            .get(i)
            .plus(edge(i).times(new BigDecimal(left / lengths.get(i), FRACTION_DIGITS)));
      }
      left -= lengths.get(i);
    }
    return corners.get(corners.size() - 1);
  }

  /** The scene of the Julia set with this index, among so many from end to end. */
  public Scene frame(Scene view, int index, int count) {
    Decimal c = at((double) index / (count - 1));
    return view.with(Keys.PLANE, Plane.DYNAMICAL).with(Keys.C_RE, c.re()).with(Keys.C_IM, c.im());
  }

  public ParameterPath with(int index, Decimal corner) {
    List<Decimal> moved = new ArrayList<>(corners);
    if (index < moved.size()) {
      moved.set(index, corner);
    } else {
      moved.add(corner);
    }
    return new ParameterPath(moved);
  }

  private Decimal edge(int index) {
    return corners.get(index + 1).minus(corners.get(index));
  }

  /** In units of the longest edge, so that they fit doubles at any depth. */
  private List<Double> lengths() {
    BigDecimal unit = BigDecimal.ZERO;
    for (int i = 0; i + 1 < corners.size(); i++) {
      unit = unit.max(edge(i).re().abs()).max(edge(i).im().abs());
    }
    BigDecimal scale = BigDecimal.valueOf(1, unit.precision() - unit.scale());
    List<Double> lengths = new ArrayList<>();
    for (int i = 0; i + 1 < corners.size(); i++) {
      lengths.add(edge(i).times(scale).round().abs());
    }
    return lengths;
  }

  @Override
  public String toString() {
    return String.join(";", corners.stream().map(Numbers::format).toList());
  }
}
