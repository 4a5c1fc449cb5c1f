package montel.ui.panel;

import montel.scene.Keys;
import montel.ui.PageContext;
import montel.ui.dom.Controls;
import montel.ui.dom.Dom;
import montel.ui.dom.TextField;
import montel.ui.state.PageKeys;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/** The iteration limit, the radii and the shortcuts. None of them recompiles the script. */
public final class IterationPanel {
  private IterationPanel() {}

  public static void install(PageContext context) {
    Controls controls = context.controls();
    Dom.append(
        context.drawer().section("Iteration"),
        limit(context.store()),
        Dom.text("p", "note", "Leave it empty, and the limit rises as far as the picture needs."),
        explained(
            controls.field("Escape radius", Keys.MAX_RADIUS), "z escapes when |z| is above this"),
        explained(
            controls.field("Vanish radius", Keys.MIN_RADIUS), "z vanishes when |z| is below this"),
        explained(controls.field("Epsilon", Keys.EPSILON), "The tolerance of stops, cycles and ="),
        controls.checkbox("Shortcuts", PageKeys.SHORTCUTS),
        Dom.text("p", "note", "Without shortcuts, every pixel is computed to its end."));
  }

  private static HTMLElement limit(Store store) {
    TextField field =
        new TextField(
            "Iterations",
            text ->
                store.commit(
                    text.isBlank()
                        ? store.scene().without(Keys.ITERATIONS)
                        : store
                            .scene()
                            .with(
                                Keys.ITERATIONS,
                                TextField.read(Keys.ITERATIONS, text.replace(",", "")))));
    store.watch(
        state -> state.scene().entries().getOrDefault(Keys.ITERATIONS.name(), ""), field::show);
    field.input().setPlaceholder("automatic");
    return field.element();
  }

  private static HTMLElement explained(TextField field, String tooltip) {
    field.element().setTitle(tooltip);
    return field.element();
  }
}
