package montel.ui.pane;

import java.util.List;
import montel.colour.Legend;
import montel.ui.dom.Dom;
import org.teavm.jso.dom.html.HTMLElement;

/** The key to a picture's colours: its flags, attractors or periods. It folds away. */
public final class LegendCard {
  private final HTMLElement body =
      Dom.element("div", "legend-body").withAttr("tabindex", "0").withAttr("role", "group");
  private final HTMLElement summary = Dom.element("summary", "");
  private final HTMLElement element = Dom.element("details", "legend card", summary, body);
  private List<Legend> shown = List.of();

  LegendCard(boolean open) {
    body.setAttribute("aria-label", "Legend");
    Dom.toggle(element, "open", open);
    element.setHidden(true);
  }

  HTMLElement element() {
    return element;
  }

  public void show(List<Legend> legends) {
    if (legends.equals(shown)) {
      return;
    }
    shown = legends;
    element.setHidden(legends.isEmpty());
    summary.setTextContent(legends.size() == 1 ? legends.get(0).title() : "Legend");
    body.clear();
    for (Legend legend : legends) {
      if (legends.size() > 1) {
        body.appendChild(Dom.text("h3", "", legend.title()));
      }
      HTMLElement list = Dom.element("ul", "");
      for (Legend.Entry entry : legend.entries()) {
        list.appendChild(
            Dom.element("li", "", Dom.swatch(entry.rgb()), Dom.text("span", "", entry.label())));
      }
      Dom.append(body, list, Dom.text("p", "note", legend.note()));
    }
  }
}
