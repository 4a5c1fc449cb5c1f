package montel.ui.files;

import montel.scene.Grid;
import montel.scene.Key;
import montel.scene.Scene;
import montel.ui.dom.Dom;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLInputElement;

/** The size of a picture to save: typed freely, or set in the proportions of the view. */
final class SizeFields {
  private static final Key<Integer> WIDTH = Key.whole("The width", 0, 1, Grid.MAX_SIDE);
  private static final Key<Integer> HEIGHT = WIDTH.named("The height");

  private final HTMLInputElement width = input();
  private final HTMLInputElement height = input();
  private int viewWidth = 1;
  private int viewHeight = 1;

  HTMLElement element() {
    HTMLElement presets =
        Dom.row(
            Dom.button("As on screen", () -> setLongerSide(Math.max(viewWidth, viewHeight))),
            Dom.button("4K", () -> setLongerSide(3840)),
            Dom.button("8K", () -> setLongerSide(7680)),
            Dom.button("Largest", () -> setLongerSide(Grid.MAX_SIDE)));
    return Dom.element(
        "div",
        "stack",
        presets,
        Dom.element("div", "size", Dom.labelled("Width", width), Dom.labelled("Height", height)));
  }

  void reset(Grid view) {
    viewWidth = view.width();
    viewHeight = view.height();
    setLongerSide(Math.max(viewWidth, viewHeight));
  }

  /** Throws InputException, with a message for the user, if it is out of range. */
  int width() {
    return read(WIDTH, width);
  }

  int height() {
    return read(HEIGHT, height);
  }

  private void setLongerSide(int pixels) {
    double scale = (double) pixels / Math.max(viewWidth, viewHeight);
    width.setValue(String.valueOf(Math.max(1, Math.round(viewWidth * scale))));
    height.setValue(String.valueOf(Math.max(1, Math.round(viewHeight * scale))));
  }

  private static int read(Key<Integer> key, HTMLInputElement input) {
    return Scene.EMPTY.with(key.name(), input.getValue()).get(key);
  }

  private static HTMLInputElement input() {
    HTMLInputElement input = Dom.input("number");
    input.withAttr("min", "1").withAttr("max", String.valueOf(Grid.MAX_SIDE));
    return input;
  }
}
