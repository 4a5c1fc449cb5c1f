package montel.dynamics;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.number.Decimal;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Plane;
import montel.script.Script;

/**
 * What an instrument found.
 *
 * @param facts those of the keys below that apply
 * @param points a cycle, the critical points, or the points of a curve in order
 */
public record Finding(Scene facts, List<Decimal> points) {
  /** The result in a sentence or two. */
  public static final Key<String> SUMMARY = Key.text("summary", "");

  /** Of an inspected point: escapes, cycles, rotates, finishes or unknown. */
  public static final Key<String> FATE = Key.text("fate", "");

  /** Of a cycle: superattracting, attracting, parabolic, indifferent, saddle or repelling. */
  public static final Key<String> TYPE = Key.text("type", "");

  /** The point that was found; for a ray, where it lands. */
  public static final Key<Decimal> POINT = Keys.point("point");

  public static final Key<Integer> COUNT = Key.whole("count", 0, 0, Integer.MAX_VALUE);
  public static final Key<Integer> PREPERIOD = COUNT.named("preperiod");
  public static final Key<Integer> PERIOD = COUNT.named("period");
  public static final Key<Decimal> MULTIPLIER = Keys.point("multiplier");

  /** Of a Siegel disc: the turns, from 0 to 1, that the return map makes about its centre. */
  public static final Key<Double> ROTATION_NUMBER = Key.number("rotationNumber", 0, 0, 1);

  /** Of a minibrot, against the whole Mandelbrot set. */
  public static final Key<BigDecimal> SIZE = Keys.RE.named("size");

  /** The centre, span and iteration limit of a view that frames a minibrot. */
  public static final Key<Decimal> FRAME_CENTRE = Keys.point("frameCentre");

  public static final Key<BigDecimal> FRAME_SPAN = Keys.SPAN.named("frameSpan");
  public static final Key<Integer> FRAME_ITERATIONS = Keys.ITERATIONS.named("frameIterations");

  /** Of an equipotential: the value of Green's function. */
  public static final Key<BigDecimal> POTENTIAL = Keys.RE.named("potential");

  public static Finding of(String summary, List<Decimal> points) {
    return new Finding(Scene.EMPTY.with(SUMMARY, summary), points);
  }

  public <V> Finding with(Key<V> key, V value) {
    return new Finding(facts.with(key, value), points);
  }

  public String summary() {
    return facts.get(SUMMARY);
  }

  /**
   * A view of the parameter plane moved to frame this minibrot. A limit is pinned only if it could
   * not rise far enough.
   */
  public Scene framing(Scene view, Script script) {
    Scene framed =
        view.with(Keys.PLANE, Plane.PARAMETER)
            .without(Keys.INVERTED)
            .with(Keys.RE, facts.get(FRAME_CENTRE).re())
            .with(Keys.IM, facts.get(FRAME_CENTRE).im())
            .with(Keys.SPAN, facts.get(FRAME_SPAN));
    int needed = facts.get(FRAME_ITERATIONS);
    return Setup.of(framed, script, 1, 1).maxIterations() < needed
        ? framed.with(Keys.ITERATIONS, needed)
        : framed;
  }

  /** A line for each fact and each point, to pass from a worker. */
  public String encode() {
    StringBuilder lines = new StringBuilder();
    facts.entries().forEach((name, text) -> lines.append(name + "=" + text + "\n"));
    points.forEach(point -> lines.append("=" + Numbers.format(point) + "\n"));
    return lines.toString();
  }

  public static Finding decode(String lines) {
    Map<String, String> facts = new LinkedHashMap<>();
    List<Decimal> points = new ArrayList<>();
    for (int start = 0; start < lines.length(); start = lines.indexOf('\n', start) + 1) {
      int equals = lines.indexOf('=', start);
      String text = lines.substring(equals + 1, lines.indexOf('\n', start));
      if (equals == start) {
        points.add(Numbers.complex(text));
      } else {
        facts.put(lines.substring(start, equals), text);
      }
    }
    return new Finding(new Scene(facts), points);
  }
}
