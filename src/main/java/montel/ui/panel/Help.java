package montel.ui.panel;

import montel.ui.dom.Dialog;
import montel.ui.dom.Dom;
import org.teavm.jso.dom.html.HTMLElement;

/** The dialog that says how to use the page. */
public final class Help {
  public static final String REFERENCE = "language.html";

  private static final String[][] POINTER = {
    {"Drag", "Pan, or move c, the seed or a default"},
    {"Wheel, pinch", "Zoom about the pointer"},
    {"Shift and drag", "Zoom to a box"},
    {"Click", "Pin c in the parameter plane; draw an orbit in the dynamical plane"},
  };

  private static final String[][] KEYS = {
    {"Arrows", "Pan; with Shift, in small steps"},
    {"+ and −", "Zoom in and out"},
    {"0", "Reset the view"},
    {"Enter", "Click the centre of the picture"},
    {"F", "One plane, or both"},
    {"B", "Zoom to a box"},
    {"A", "Axes"},
    {"S", "Settings"},
    {"[ and ]", "Back and forward"},
    {"/", "Edit the script"},
    {"Ctrl or ⌘, Enter", "Run the script at once"},
    {"Esc", "Leave the script, put down a tool, or stop drawing"},
  };

  private Help() {}

  public static Dialog build() {
    Dialog dialog = new Dialog("Using Montel");
    HTMLElement reference = Dom.text("a", "", "The language reference, with examples to open");
    Dom.append(
        dialog.body().withAttr("tabindex", "0"),
        Dom.text(
            "p",
            "",
            "Type a map in the script. If it names c, its parameter plane appears beside the dynamical"
                + " plane of one value of c. The address always holds the whole scene, so it can be shared or kept."),
        reference.withAttr("href", REFERENCE).withAttr("target", "_blank"),
        Dom.text("h3", "", "Pointer and touch"),
        list(POINTER),
        Dom.text("h3", "", "Keys"),
        list(KEYS));
    return dialog;
  }

  private static HTMLElement list(String[][] entries) {
    HTMLElement list = Dom.element("dl", "keys");
    for (String[] entry : entries) {
      Dom.append(list, Dom.text("dt", "", entry[0]), Dom.text("dd", "", entry[1]));
    }
    return list;
  }
}
