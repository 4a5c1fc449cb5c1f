package montel.ui.panel;

import java.util.Arrays;
import java.util.function.Predicate;
import montel.colour.ColourKeys;
import montel.colour.Colouring;
import montel.colour.TransferFunction;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Measure;
import montel.scene.Scene;
import montel.ui.PageContext;
import montel.ui.dom.Controls;
import montel.ui.dom.Dom;
import montel.ui.state.State;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/** How counts become colours, and what else is measured for colouring. */
public final class ColourPanel {
  private ColourPanel() {}

  public static void install(PageContext context) {
    Controls controls = context.controls();
    HTMLElement hue = controls.slider("Hue", ColourKeys.HUE, 0, 360);
    hue.getClassList().add("hue");
    Dom.append(
        context.drawer().section("Colour"),
        controls.select("Style", ColourKeys.COLOURING, Colouring.values(), ColourPanel::name),
        controls.when(
            in(Colouring.SMOOTH, Colouring.BANDS, Colouring.VALUE),
            new PaletteChoice(context.store()).element()),
        controls.when(in(Colouring.BANDS), controls.field("Colours", ColourKeys.BANDS).element()),
        controls.when(in(Colouring.HUE), hue),
        controls.when(
            in(Colouring.SMOOTH, Colouring.HUE, Colouring.VALUE),
            controls.ratioSlider("Density", ColourKeys.DENSITY, 1.0 / 16, 16)),
        controls.when(
            in(Colouring.BOUNDARY).negate(), controls.slider("Offset", ColourKeys.OFFSET, 0, 1)),
        controls.when(
            in(Colouring.SMOOTH, Colouring.HUE),
            controls.checkbox("Equalise the histogram", ColourKeys.EQUALISE)),
        controls.select("Measure", Keys.MEASURE, Measure.values(), ColourPanel::name),
        Dom.fold(
            "More",
            controls.select(
                "Scale", ColourKeys.TRANSFER, TransferFunction.values(), ColourPanel::name),
            controls.colour("Interior", ColourKeys.INTERIOR),
            controls.checkbox("Colour basins by attractor", ColourKeys.BASINS),
            Dom.row(Dom.button("Reset the colours", () -> reset(context.store())))));
  }

  private static void reset(Store store) {
    Scene scene = store.scene();
    for (Key<?> key : ColourKeys.ALL) {
      scene = scene.without(key);
    }
    store.commit(scene);
  }

  private static Predicate<State> in(Colouring... styles) {
    return state -> Arrays.asList(styles).contains(state.scene().get(ColourKeys.COLOURING));
  }

  private static String name(Colouring colouring) {
    return switch (colouring) {
      case SMOOTH -> "Smooth";
      case BANDS -> "Bands";
      case HUE -> "Single hue";
      case VALUE -> "Reported value";
      case BOUNDARY -> "Black on white";
    };
  }

  private static String name(Measure measure) {
    return switch (measure) {
      case COUNT -> "Count";
      case DISTANCE -> "Distance to the boundary";
      case PERIOD -> "Interior: period";
      case MULTIPLIER -> "Interior: multiplier";
      case CYCLE -> "Interior: which cycle";
    };
  }

  private static String name(TransferFunction transfer) {
    return switch (transfer) {
      case AUTO -> "Fitted to the view";
      case LINEAR -> "Linear";
      case SQRT -> "Square root";
      case CBRT -> "Cube root";
      case LOG -> "Logarithm";
    };
  }
}
