package montel.ui.panel;

import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.dom.Controls;
import montel.ui.dom.Dom;
import montel.ui.dom.TextField;
import montel.ui.state.State;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/** The numbers of the active plane's view: where it is, and how it is turned. */
public final class ViewPanel {
  private final PageContext context;
  private final Store store;
  private final Controls controls;

  private ViewPanel(PageContext context) {
    this.context = context;
    store = context.store();
    controls = context.controls();
  }

  public static void install(PageContext context) {
    ViewPanel panel = new ViewPanel(context);
    Dom.append(context.drawer().section("View"), panel.planeChoice(), panel.place(), panel.shape());
  }

  private HTMLElement planeChoice() {
    HTMLElement choice =
        Dom.element("div", "segments").withAttr("role", "group").withAttr("aria-label", "Plane");
    for (Plane plane : Plane.values()) {
      HTMLElement button =
          Dom.button(plane == Plane.PARAMETER ? "Parameter" : "Dynamical", () -> face(plane));
      store.watch(state -> state.plane() == plane, active -> Dom.press(button, active));
      choice.appendChild(button);
    }
    return controls.when(State::hasParameter, choice);
  }

  private void face(Plane plane) {
    if (store.state().shows(plane)) {
      store.amend(store.state().view(plane));
    } else {
      store.commit(store.state().view(plane));
    }
  }

  private HTMLElement place() {
    TextField span = controls.field("Span", Keys.SPAN);
    span.input().setTitle("The height of the view");
    BoundsForm bounds = new BoundsForm(context);
    return Dom.element(
        "div",
        "stack",
        controls.field("Centre, re", Keys.RE).element(),
        controls.field("Centre, im", Keys.IM).element(),
        span.element(),
        Dom.row(Dom.button("Copy the centre", this::copyCentre)),
        bounds.element());
  }

  private void copyCentre() {
    Decimal centre = new Decimal(store.scene().get(Keys.RE), store.scene().get(Keys.IM));
    context.notices().copy("the centre", Numbers.format(centre));
  }

  private HTMLElement shape() {
    return Dom.element(
        "div",
        "stack",
        Dom.fold(
            "Rotation and stretch",
            controls.field("Rotation, °", Keys.ROTATION).element(),
            controls.field("Stretch", Keys.STRETCH).element(),
            controls.field("Stretch angle, °", Keys.STRETCH_ANGLE).element(),
            controls.checkbox("Reflect top to bottom", Keys.REFLECT)),
        controls.checkbox("View from infinity (1/z)", Keys.INVERTED));
  }
}
