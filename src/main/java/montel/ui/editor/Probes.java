package montel.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.engine.Task;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Script;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import montel.ui.dom.Icons;
import montel.ui.pane.Spot;
import montel.ui.pane.input.Tool;
import montel.ui.pane.overlay.Layer;
import montel.ui.pane.overlay.Pen;
import montel.ui.state.Digits;
import montel.ui.state.State;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.html.HTMLElement;

/** A click tool for each probe of the script, and the last value that one reported. */
final class Probes implements Layer {
  private static final String COLOUR = "#9fdcff";

  private final PageContext context;
  private final HTMLElement buttons = Dom.row();
  private final HTMLElement result = Dom.element("p", "number").withAttr("role", "status");
  private final HTMLElement element = Dom.element("div", "probes stack", buttons, result);
  private final Map<Tool, HTMLElement> tools = new HashMap<>();
  private @Nullable Task task;
  private @Nullable Spot probed;
  private String label = "";

  private Probes(PageContext context) {
    this.context = context;
  }

  static HTMLElement build(PageContext context) {
    Probes probes = new Probes(context);
    context.overlays().add(probes);
    context.store().watch(state -> state.scene().get(Keys.SCRIPT), text -> probes.rebuild());
    context.tools().onChange(probes::showSelectedTool);
    return probes.element;
  }

  @Override
  public void draw(Pen pen, State state) {
    if (probed != null && probed.plane() == pen.plane()) {
      Complex position = pen.at(probed.point());
      pen.dots(List.of(position), COLOUR, 3.5);
      pen.label(position.plus(new Complex(9, -8)), label, COLOUR);
    }
  }

  private void rebuild() {
    if (tools.containsKey(context.tools().current())) {
      context.tools().select(null);
    }
    tools.clear();
    buttons.clear();
    List<Script.Probe> probes = context.store().state().script().probes();
    for (int i = 0; i < probes.size(); i++) {
      Tool tool = new ProbeTool(probes.get(i), i);
      HTMLElement button =
          Dom.button(
              probes.get(i).name().isBlank() ? "Probe" : probes.get(i).name(),
              () -> context.tools().toggle(tool));
      button.insertBefore(Icons.draw(Icons.TARGET), button.getFirstChild());
      tools.put(tool, button);
      buttons.appendChild(button);
    }
    element.setHidden(probes.isEmpty());
    showSelectedTool();
  }

  private void showSelectedTool() {
    tools.forEach((tool, button) -> Dom.press(button, tool == context.tools().current()));
    show(null, "", "");
  }

  private void show(@Nullable Spot spot, String shortText, String fullText) {
    if (task != null) {
      task.cancel();
    }
    probed = spot;
    label = shortText;
    result.setTextContent(fullText);
    result.setHidden(fullText.isEmpty());
    context.overlays().changed();
  }

  private final class ProbeTool implements Tool {
    private final Script.Probe probe;
    private final int index;

    ProbeTool(Script.Probe probe, int index) {
      this.probe = probe;
      this.index = index;
    }

    @Override
    public String hint() {
      return "Click a point to run the probe “" + probe.name() + "”.";
    }

    @Override
    public void click(Spot spot) {
      show(spot, "…", probe.name() + ": working…");
      Scene view =
          context.limits().apply(context.store().state().view(spot.plane())).without(Keys.INVERTED);
      task =
          context
              .engine()
              .probe(
                  view,
                  spot.chart().grid().height(),
                  index,
                  spot.point(),
                  value -> report(spot, value),
                  message -> show(spot, "?", probe.name() + ": " + message));
    }

    private void report(Spot spot, Decimal value) {
      Decimal brief =
          new Decimal(Digits.significant(value.re(), 6), Digits.significant(value.im(), 6));
      String full = ProbeText.of(probe.format(), value);
      show(
          spot,
          full.length() > 20 ? ProbeText.of(probe.format(), brief) : full,
          probe.name() + ": " + full);
    }
  }
}
