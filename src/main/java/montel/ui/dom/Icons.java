package montel.ui.dom;

import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Element;

/** Line icons, each an SVG path on a grid of 24 by 24. */
public final class Icons {
  public static final String BACK = "M19 12H5m6-6-6 6 6 6";
  public static final String FORWARD = "M5 12h14m-6-6 6 6-6 6";
  public static final String PLUS = "M12 5v14M5 12h14";
  public static final String MINUS = "M5 12h14";
  public static final String LEFT = "M15 6l-6 6 6 6";
  public static final String RIGHT = "M9 6l6 6-6 6";
  public static final String UP = "M6 15l6-6 6 6";
  public static final String DOWN = "M6 9l6 6 6-6";
  public static final String HOME = "M4 11l8-7 8 7M6 10v9h12v-9";
  public static final String BOX =
      "M4 8V4h4m3 0h2m3 0h4v4M4 11v2m0 3v4h4m7-9a4 4 0 1 0 0 8 4 4 0 0 0 0-8m3 7 3 3";
  public static final String EXPAND = "M14 4h6v6m0-6-6 6M10 20H4v-6m0 6 6-6";
  public static final String SPLIT = "M4 5h16v14H4zM12 5v14";
  public static final String DOCK = "M4 5h16v14H4zM9 5v14";
  public static final String PIN = "M8 4h8m-6 0v6l-3 5h10l-3-5V4m-2 11v6";
  public static final String CLOSE = "M6 6l12 12M18 6 6 18";

  public static final String SETTINGS = "M4 7h9m4 0h3M4 17h3m4 0h9M15 4v6M9 14v6";
  public static final String HELP =
      "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M9.5 9.5a2.5 2.5 0 1 1 3.5 2.3c-.7.4-1 .9-1 1.7m0 3v.1";
  public static final String BOOK =
      "M12 6c-2-1.5-5-1.5-8-1v13c3-.5 6-.5 8 1 2-1.5 5-1.5 8-1V5c-3-.5-6-.5-8 1v13";
  public static final String LINK =
      "M9 15l6-6M11 7l1-1a4 4 0 0 1 6 6l-1 1m-4 4-1 1a4 4 0 0 1-6-6l1-1";
  public static final String COPY = "M9 9h11v11H9zM5 15H4V4h11v1";
  public static final String OPEN = "M3 19V5h6l2 3h10v11z";
  public static final String SAVE = "M12 4v11m-5-5 5 5 5-5M5 20h14";
  public static final String GALLERY = "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z";
  public static final String TARGET =
      "M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12m0-3v6m0 6v6M3 12h6m6 0h6";

  private static final String SVG = "http://www.w3.org/2000/svg";

  private Icons() {}

  public static Element draw(String icon) {
    Element path = HTMLDocument.current().createElementNS(SVG, "path");
    path.setAttribute("d", icon);
    Element svg = HTMLDocument.current().createElementNS(SVG, "svg");
    svg.setAttribute("viewBox", "0 0 24 24");
    svg.setAttribute("aria-hidden", "true");
    svg.appendChild(path);
    return svg;
  }
}
