package montel.maps;

import java.util.List;
import montel.maps.notation.MapParser;
import montel.maps.notation.NotationException;
import org.jspecify.annotations.Nullable;

/** A map as the user typed it, with its cdScript and what was worked out on the way there. */
public final class TypedMap {
  private final String text;
  private final Analysis analysis;
  private final Explanation explanation;
  private @Nullable Framing framing;

  /** Throws NotationException for a mistake in the text. */
  public TypedMap(String text) {
    this.text = text;
    analysis = new Analysis(MapParser.parse(text));
    explanation = new Explanation(analysis);
    if (analysis.map.follow() > orbits().size()) {
      throw new NotationException(
          analysis.map.end(),
          text.length(),
          "There is no such orbit to follow: the map has " + orbits().size() + ".");
    }
  }

  /** The equivalent cdScript. */
  public String script() {
    return ScriptWriter.write(analysis, explanation);
  }

  /** One line on the singular orbits and the test. */
  public String explanation() {
    return explanation.line();
  }

  /** The parameter as it was typed; empty if there is none. */
  public String parameter() {
    return analysis.map.parameter();
  }

  /** Whether an automatic iteration limit would rise without end. */
  public boolean needsFixedLimit() {
    return analysis.hasLongReturns;
  }

  /** The names of the free singular orbits. */
  public List<String> orbits() {
    return explanation.orbits;
  }

  /** The number, from 1, of the one orbit that is followed; 0 if all are. */
  public int followed() {
    return analysis.map.follow();
  }

  /** The text of the same map, following the orbit of this number, or for 0 all of them. */
  public String following(int number) {
    return text.substring(0, analysis.map.end()) + (number == 0 ? "" : " follow " + number);
  }

  /**
   * The views to open on. It takes some tens of milliseconds, so it is found only when asked for.
   */
  public Framing framing() {
    framing = framing != null ? framing : new Framing(analysis);
    return framing;
  }
}
