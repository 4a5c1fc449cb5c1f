package montel.ui.dom;

import org.teavm.jso.JSBody;
import org.teavm.jso.browser.TimerHandler;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.EventListener;
import org.teavm.jso.dom.events.EventTarget;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLInputElement;
import org.teavm.jso.dom.xml.Node;

/** Builds elements. Text always goes in as text, never as HTML. */
public final class Dom {
  private static int lastId;

  private Dom() {}

  public static HTMLElement byId(String id) {
    return HTMLDocument.current().getElementById(id);
  }

  public static HTMLElement element(String tag, String classes, Node... children) {
    HTMLElement element = HTMLDocument.current().createElement(tag);
    if (!classes.isEmpty()) {
      element.setClassName(classes);
    }
    append(element, children);
    return element;
  }

  public static HTMLElement text(String tag, String classes, String text) {
    HTMLElement element = element(tag, classes);
    element.setTextContent(text);
    return element;
  }

  public static void append(HTMLElement parent, Node... children) {
    for (Node child : children) {
      parent.appendChild(child);
    }
  }

  /** Controls side by side, wrapping when they must. */
  public static HTMLElement row(Node... children) {
    return element("div", "row", children);
  }

  /** Controls under a heading that folds them away. */
  public static HTMLElement fold(String title, Node... children) {
    return element(
        "details", "fold", text("summary", "", title), element("div", "stack", children));
  }

  public static HTMLElement button(String label, Runnable action) {
    HTMLElement button = text("button", "button", label).withAttr("type", "button");
    on(button, "click", event -> action.run());
    return button;
  }

  /** A button that shows only an icon, given as an SVG path on a grid of 24 by 24. */
  public static HTMLElement iconButton(String icon, String label, Runnable action) {
    HTMLElement button = button("", action).withChild(Icons.draw(icon));
    button.setClassName("button quiet icon");
    name(button, label);
    return button;
  }

  /** Gives an element a name for screen readers, and the same as a tooltip. */
  public static void name(HTMLElement element, String label) {
    element.setAttribute("aria-label", label);
    element.setTitle(label);
  }

  public static HTMLInputElement input(String type) {
    return (HTMLInputElement) element("input", "").withAttr("type", type);
  }

  /** A control with its label beside it. */
  public static HTMLElement labelled(String label, HTMLElement control) {
    HTMLElement caption = text("label", "", label).withAttr("for", id(control));
    return element("div", "field", caption, control);
  }

  /** A square of colour, given as 0xRRGGBB, for a legend. */
  public static HTMLElement swatch(int rgb) {
    HTMLElement swatch = element("span", "swatch");
    swatch.getStyle().setProperty("background", colour(rgb));
    return swatch;
  }

  /** The CSS form of 0xRRGGBB. */
  public static String colour(int rgb) {
    return "#" + Integer.toHexString(0x1000000 | (rgb & 0xFFFFFF)).substring(1);
  }

  /** The element's id, which it is given if it has none. */
  public static String id(HTMLElement element) {
    if (element.getId().isEmpty()) {
      element.setId("e" + ++lastId);
    }
    return element.getId();
  }

  public static void on(EventTarget target, String type, EventListener<Event> listener) {
    target.addEventListener(type, listener);
  }

  /** Runs an action after a delay, and returns what cancels it. */
  public static Runnable after(int milliseconds, Runnable action) {
    int timer = Window.setTimeout(action::run, milliseconds);
    return () -> Window.clearTimeout(timer);
  }

  /** Sets the state of a button that toggles. */
  public static void press(HTMLElement button, boolean pressed) {
    button.setAttribute("aria-pressed", String.valueOf(pressed));
  }

  /** Sets an element's text, leaving the element alone if that is its text already. */
  public static void write(HTMLElement element, String text) {
    if (!text.equals(element.getTextContent())) {
      element.setTextContent(text);
    }
  }

  @JSBody(
      params = {"element", "name", "on"},
      script = "element.toggleAttribute(name, !!on);")
  public static native void toggle(HTMLElement element, String name, boolean on);

  @JSBody(
      params = {"element", "selector"},
      script = "return !!element.matches && element.matches(selector);")
  public static native boolean matches(EventTarget element, String selector);

  /** Calls the listener when an element's size changes, in CSS pixels or in device pixels. */
  @JSBody(
      params = {"element", "listener"},
      script =
          "var observer = new ResizeObserver(function() { listener(); });"
              + " try { observer.observe(element, { box: 'device-pixel-content-box' }); }"
              + " catch (e) { observer.observe(element); }")
  public static native void onResize(HTMLElement element, TimerHandler listener);

  /** Whether an event names a key. Those that a browser's autofill sends do not. */
  @JSBody(params = "event", script = "return typeof event.key === 'string';")
  public static native boolean isKey(Event event);

  /** Whether an event comes from a control that takes typed text. */
  public static boolean isTyping(Event event) {
    return matches(event.getTarget(), "input, textarea, select");
  }
}
