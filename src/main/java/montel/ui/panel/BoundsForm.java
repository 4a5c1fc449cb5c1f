package montel.ui.panel;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import montel.base.InputException;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import montel.ui.state.Camera;
import montel.ui.state.Planes;
import montel.ui.state.State;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLInputElement;

/**
 * The minimum and maximum of each axis. Pixels are square, so the four are applied together, and
 * the view is the smallest that holds the ranges that were edited.
 */
final class BoundsForm {
  private static final List<String> LABELS =
      List.of("Minimum re", "Maximum re", "Minimum im", "Maximum im");

  private final PageContext context;
  private final List<HTMLInputElement> inputs = new ArrayList<>();
  private final boolean[] axisEdited = new boolean[2];
  private final HTMLElement problem = Dom.element("p", "problem").withAttr("role", "alert");
  private final HTMLElement element;

  BoundsForm(PageContext context) {
    this.context = context;
    HTMLElement form = Dom.element("form", "stack");
    for (String label : LABELS) {
      int axis = inputs.size() / 2;
      HTMLInputElement input = Dom.input("text");
      Dom.on(input, "input", event -> axisEdited[axis] = true);
      inputs.add(input);
      form.appendChild(Dom.labelled(label, input));
    }
    Dom.append(form, problem, Dom.row(Dom.text("button", "button", "Show this range")));
    Dom.on(form, "submit", this::submit);
    element = Dom.fold("Minimum and maximum", form);
    Dom.on(element, "toggle", event -> show());
    context.store().watch(state -> Planes.viewOnly(state.scene()), view -> show());
    Dom.onResize(Dom.byId("stage"), this::show);
  }

  HTMLElement element() {
    return element;
  }

  private Camera camera() {
    State state = context.store().state();
    return new Camera(state.scene(), context.charts().apply(state.plane()));
  }

  private void show() {
    if (element.hasAttribute("open")) {
      Decimal min = camera().corner(-1);
      Decimal max = camera().corner(1);
      List<BigDecimal> values = List.of(min.re(), max.re(), min.im(), max.im());
      for (int i = 0; i < values.size(); i++) {
        inputs.get(i).setValue(Numbers.format(values.get(i)));
      }
      Arrays.fill(axisEdited, false);
      problem.setTextContent("");
    }
  }

  private void submit(Event event) {
    event.preventDefault();
    if (axisEdited[0] || axisEdited[1]) {
      try {
        context
            .store()
            .commit(camera().fit(new Decimal(value(0), value(2)), new Decimal(value(1), value(3))));
        show();
      } catch (InputException e) {
        problem.setTextContent(String.valueOf(e.getMessage()));
      }
    }
  }

  /** An axis that was not edited shrinks to its centre, and so follows the other. */
  private BigDecimal value(int index) {
    if (!axisEdited[index / 2]) {
      return context.store().scene().get(index < 2 ? Keys.RE : Keys.IM);
    }
    String label = LABELS.get(index);
    return Scene.EMPTY.with(label, inputs.get(index).getValue()).get(Keys.RE.named(label));
  }
}
