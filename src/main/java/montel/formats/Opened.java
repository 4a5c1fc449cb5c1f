package montel.formats;

import java.util.List;
import montel.colour.ColourKeys;
import montel.colour.Colouring;
import montel.scene.ParsedScene;
import montel.scene.Scene;

/**
 * What a file holds: one scene, or the gradients of a palette file, of which the user picks one.
 *
 * @param choices never empty
 */
public record Opened(Kind kind, List<Choice> choices) {
  /** Whether a file replaces the scene, or only its colours. */
  public enum Kind {
    SCENE,
    PALETTE
  }

  /** A scene, or a palette's keys. The title is the file's own text, and may be empty. */
  public record Choice(String title, ParsedScene reading) {}

  static Opened scene(ParsedScene reading) {
    return new Opened(Kind.SCENE, List.of(new Choice("", reading)));
  }

  static Opened palette(Choice choice) {
    return new Opened(Kind.PALETTE, List.of(choice));
  }

  /** What the current scene becomes when this choice is opened. */
  public ParsedScene applyTo(Scene current, int choice) {
    ParsedScene reading = choices.get(choice).reading();
    if (kind == Kind.SCENE) {
      return reading;
    }
    Scene scene = current.without(ColourKeys.INTERIOR);
    Colouring colouring = scene.get(ColourKeys.COLOURING);
    if (colouring == Colouring.HUE || colouring == Colouring.BOUNDARY) {
      scene = scene.without(ColourKeys.COLOURING); // These would hide the palette.
    }
    for (var entry : reading.scene().entries().entrySet()) {
      scene = scene.with(entry.getKey(), entry.getValue());
    }
    return new ParsedScene(scene, reading.notices());
  }
}
