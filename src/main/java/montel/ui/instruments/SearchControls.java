package montel.ui.instruments;

import java.util.function.Supplier;
import montel.base.InputException;
import montel.dynamics.Instrument;
import montel.dynamics.Mark;
import montel.scene.Key;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import montel.ui.pane.Spot;
import montel.ui.pane.input.Tool;
import montel.ui.state.Chart;
import montel.ui.state.State;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLInputElement;

/** The buttons, tools and fields that start a search. */
final class SearchControls {
  private static final Key<Integer> POSITIVE_PERIOD =
      Key.whole("period", 1, 1, Instrument.MAX_PERIOD);

  private final PageContext context;
  private final MarkSearch search;
  private final HTMLInputElement cyclePeriod = input("1");
  private final HTMLInputElement period = input("automatic");
  private final HTMLInputElement preperiod = input("automatic");
  private final HTMLInputElement angle = input("1/7");

  SearchControls(PageContext context, MarkSearch search) {
    this.context = context;
    this.search = search;
  }

  HTMLElement element() {
    return Dom.element(
        "div",
        "stack",
        dynamics(),
        context.controls().when(State::hasParameter, parameters()),
        rays());
  }

  private static HTMLElement group(String title, HTMLElement... children) {
    HTMLElement group = Dom.element("div", "stack", Dom.text("h3", "", title));
    Dom.append(group, children);
    return group;
  }

  private static HTMLElement buttons(HTMLElement... buttons) {
    return Dom.element("div", "instrument-buttons", buttons);
  }

  private HTMLElement dynamics() {
    HTMLElement periodic =
        tool(
            "Periodic point",
            Instrument.PERIODIC_POINT,
            "Click near a periodic point, in the dynamical plane",
            () -> read(none(), POSITIVE_PERIOD, cyclePeriod));
    return group(
        "Fates and cycles",
        buttons(
            tool(
                "Inspect",
                Instrument.INSPECT,
                "Click a point to learn its fate",
                SearchControls::none),
            button("Critical points", Instrument.CRITICAL_POINTS, Plane.DYNAMICAL)),
        Dom.element("div", "paired", Dom.labelled("Cycle's period", cyclePeriod), periodic));
  }

  private HTMLElement parameters() {
    Supplier<Scene> withPeriod = () -> read(none(), Instrument.PERIOD, period);
    return group(
        "Special parameters",
        buttons(
            tool(
                "Centre",
                Instrument.CENTRE,
                "Click in or near a component, in the parameter plane",
                withPeriod),
            tool(
                "Misiurewicz point",
                Instrument.MISIUREWICZ_POINT,
                "Click a tip, a branch point or a spiral, in the parameter plane",
                () -> read(withPeriod.get(), Instrument.PREPERIOD, preperiod))),
        buttons(
            Dom.button(
                "Zoom to the nearest minibrot",
                () -> start(Instrument.MINIBROT, Plane.PARAMETER, this::atChosenParameter)),
            tool(
                "Pick one",
                Instrument.MINIBROT,
                "Click a filament, in the parameter plane, to zoom to a minibrot on it",
                SearchControls::none)),
        Dom.fold(
            "Choose the period",
            Dom.labelled("Period", period),
            Dom.labelled("Preperiod", preperiod)));
  }

  private HTMLElement rays() {
    Dom.on(
        angle,
        "keydown",
        event -> {
          if (((KeyboardEvent) event).getKey().equals("Enter")) {
            drawRay(context.store().state().plane());
          }
        });
    return group(
        "Rays and equipotentials",
        Dom.labelled("Ray's angle", angle),
        buttons(
            context
                .controls()
                .when(
                    State::hasParameter,
                    Dom.button("Parameter ray", () -> drawRay(Plane.PARAMETER))),
            Dom.button("Dynamical ray", () -> drawRay(Plane.DYNAMICAL)),
            tool(
                "Equipotential",
                Instrument.EQUIPOTENTIAL,
                "Click outside the set for the equipotential through that point",
                SearchControls::none)));
  }

  private void drawRay(Plane plane) {
    Scene example = Scene.EMPTY.with(Instrument.ANGLE.name(), angle.getPlaceholder());
    start(Instrument.RAY, plane, () -> read(example, Instrument.ANGLE, angle));
  }

  private HTMLElement button(String label, Instrument instrument, Plane plane) {
    return Dom.button(label, () -> start(instrument, plane, SearchControls::none));
  }

  private HTMLElement tool(
      String label, Instrument instrument, String hint, Supplier<Scene> arguments) {
    Tool tool =
        new Tool() {
          @Override
          public String hint() {
            return hint;
          }

          @Override
          public boolean appliesTo(Plane plane) {
            return instrument.plane(plane) == plane;
          }

          @Override
          public void click(Spot spot) {
            start(
                instrument,
                spot.plane(),
                () -> arguments.get().with(Instrument.POINT, spot.point()));
          }
        };
    return context.tools().button(label, tool);
  }

  private void start(Instrument instrument, Plane plane, Supplier<Scene> arguments) {
    try {
      search.start(new Mark(instrument, plane, arguments.get()));
    } catch (InputException e) {
      search.fail(String.valueOf(e.getMessage()));
    }
  }

  /** Looks at c if that is pinned and in view, and otherwise at the view's centre. */
  private Scene atChosenParameter() {
    State state = context.store().state();
    Chart chart = context.charts().apply(Plane.PARAMETER);
    boolean isMarked = !state.follows() && chart.contains(chart.position(state.c()));
    return isMarked ? Scene.EMPTY.with(Instrument.POINT, state.c()) : none();
  }

  private static Scene none() {
    return Scene.EMPTY;
  }

  /** The arguments with a field's value, unless it is blank. */
  static <T> Scene read(Scene arguments, Key<T> key, HTMLInputElement input) {
    String text = input.getValue();
    return text.isBlank()
        ? arguments
        : arguments.with(key, arguments.with(key.name(), text).get(key));
  }

  static HTMLInputElement input(String placeholder) {
    HTMLInputElement input = Dom.input("text");
    input.setPlaceholder(placeholder);
    input.withAttr("spellcheck", "false").withAttr("autocomplete", "off");
    return input;
  }
}
