package montel.dynamics;

import java.util.List;
import montel.base.InputException;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;

/**
 * An overlay: a question for an instrument that stays in the scene, and is answered again when the
 * script, the parameter or the depth changes. It is written as in "ray,parameter,angle:1/7".
 */
public record Mark(Instrument instrument, Plane plane, Scene arguments) {
  private static final List<Key<?>> ARGUMENTS =
      List.of(Instrument.POINT, Instrument.PERIOD, Instrument.PREPERIOD, Instrument.ANGLE);

  /** Throws InputException with what the text must be. */
  static Mark parse(String text) {
    List<String> parts = Marks.split(text, ',');
    Instrument instrument = parts.size() < 2 ? null : Instrument.named(parts.get(0).trim());
    if (instrument == null) {
      throw new InputException("a list such as ray,parameter,angle:1/7;…");
    }
    Scene arguments = Scene.EMPTY;
    for (String part : parts.subList(2, parts.size())) {
      int colon = part.indexOf(':');
      arguments = arguments.with(part.substring(0, Math.max(0, colon)), part.substring(colon + 1));
    }
    for (Key<?> key : ARGUMENTS) {
      String value = arguments.entries().get(key.name());
      if (value != null) {
        key.reader().apply(value);
      }
    }
    Plane plane = instrument.plane(Keys.PLANE.reader().apply(parts.get(1)));
    return new Mark(instrument, plane, arguments);
  }

  /** The same question, narrowed to the answer that it got: asking again finds the same point. */
  public Mark settled(Finding finding) {
    if (instrument == Instrument.RAY || !finding.facts().has(Finding.POINT)) {
      return this;
    }
    Scene narrowed = Scene.EMPTY.with(Instrument.POINT, finding.facts().get(Finding.POINT));
    for (Key<Integer> key : List.of(Instrument.PREPERIOD, Instrument.PERIOD)) {
      if (instrument != Instrument.INSPECT && finding.facts().has(key)) {
        narrowed = narrowed.with(key, finding.facts().get(key));
      }
    }
    return new Mark(instrument, plane, narrowed);
  }

  /** Whether this takes another's place: a plane has one inspected point and one minibrot. */
  public boolean replaces(Mark other) {
    return (instrument == Instrument.INSPECT || instrument == Instrument.MINIBROT)
        && instrument == other.instrument
        && plane == other.plane;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(instrument.key() + "," + plane.key());
    arguments.entries().forEach((name, value) -> text.append("," + name + ":" + value));
    return text.toString();
  }
}
