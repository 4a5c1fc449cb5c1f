package montel.ui.panel;

import montel.ui.PageContext;
import montel.ui.dom.Controls;
import montel.ui.dom.Dom;
import montel.ui.state.PageKeys;

/** What the page shows beside the picture. */
public final class DisplayPanel {
  private DisplayPanel() {}

  public static void install(PageContext context) {
    Controls controls = context.controls();
    Dom.append(
        context.drawer().section("Display"),
        controls.checkbox("Axes", PageKeys.AXES),
        controls.checkbox("Number under the pointer", PageKeys.READOUT),
        controls.checkbox("Antialias edges", PageKeys.ANTIALIAS),
        ThemeChoice.build());
  }
}
