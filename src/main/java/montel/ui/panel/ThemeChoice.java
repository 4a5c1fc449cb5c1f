package montel.ui.panel;

import java.util.List;
import montel.ui.dom.Dom;
import montel.ui.dom.LocalStorage;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLSelectElement;

/**
 * Light, dark, or as the system has it. The choice is the reader's, so it stays out of the link.
 */
final class ThemeChoice {
  private static final String KEY = "montel.theme";
  private static final List<String> THEMES = List.of("system", "light", "dark");

  private ThemeChoice() {}

  static HTMLElement build() {
    HTMLSelectElement select = (HTMLSelectElement) Dom.element("select", "");
    List.of("As the system", "Light", "Dark")
        .forEach(name -> select.appendChild(Dom.text("option", "", name)));
    select.setSelectedIndex(Math.max(0, THEMES.indexOf(LocalStorage.read(KEY))));
    Dom.on(select, "change", event -> LocalStorage.write(KEY, apply(select)));
    apply(select);
    return Dom.labelled("Theme", select);
  }

  private static String apply(HTMLSelectElement select) {
    String theme = THEMES.get(select.getSelectedIndex());
    HTMLDocument.current().getDocumentElement().setAttribute("data-theme", theme);
    return theme;
  }
}
