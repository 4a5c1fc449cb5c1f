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
public record Opened(Contents contents, List<Choice> choices) {
  /** Whether a file replaces the scene, or only its colours. */
  public enum Contents {
    SCENE,
    PALETTE
  }

  /** A scene, or a palette's keys. The title is the file's own text, and may be empty. */
  public record Choice(String title, ParsedScene parsed) {}

  static Opened scene(ParsedScene parsed) {
    return new Opened(Contents.SCENE, List.of(new Choice("", parsed)));
  }

  static Opened palette(Choice choice) {
    return new Opened(Contents.PALETTE, List.of(choice));
  }

  /** What the current scene becomes when this choice is opened. */
  public ParsedScene applyTo(Scene current, int choice) {
    ParsedScene parsed = choices.get(choice).parsed();
    if (contents == Contents.SCENE) {
      return parsed;
    }
    Scene scene = current.without(ColourKeys.INTERIOR);
    Colouring colouring = scene.get(ColourKeys.COLOURING);
    if (colouring == Colouring.HUE || colouring == Colouring.BOUNDARY) {
      scene = scene.without(ColourKeys.COLOURING); // These would hide the palette.
    }
    for (var entry : parsed.scene().entries().entrySet()) {
      scene = scene.with(entry.getKey(), entry.getValue());
    }
    return new ParsedScene(scene, parsed.notices());
  }
}
