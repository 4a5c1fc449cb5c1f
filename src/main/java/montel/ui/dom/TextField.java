package montel.ui.dom;

import java.util.function.Consumer;
import montel.base.InputException;
import montel.scene.Key;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLInputElement;

/**
 * A labelled line of text that is applied by Enter or on leaving it. If applying it throws
 * InputException, the message appears below and the text stays, to be corrected.
 */
public final class TextField {
  private final HTMLInputElement input = Dom.input("text");
  private final HTMLElement problem = Dom.element("p", "problem").withAttr("role", "alert");
  private final HTMLElement element;
  private final Consumer<String> apply;
  private String shown = "";
  private boolean edited;

  public TextField(String label, Consumer<String> apply) {
    this.apply = apply;
    element = Dom.labelled(label, input).withChild(problem);
    input.withAttr("spellcheck", "false").withAttr("autocomplete", "off");
    input.withAttr("autocapitalize", "off").withAttr("aria-describedby", Dom.id(problem));
    Dom.on(input, "input", event -> edited = true);
    Dom.on(input, "change", event -> submit());
    Dom.on(input, "keydown", event -> key((KeyboardEvent) event));
    explain("");
  }

  /** Reads text as a key does, with a message fit for a field. */
  public static <T> T read(Key<T> key, String text) {
    try {
      return key.reader().apply(text);
    } catch (InputException e) {
      throw new InputException("This must be " + e.getMessage() + ".", e);
    }
  }

  public HTMLElement element() {
    return element;
  }

  public void relabel(String label) {
    Dom.write(element.querySelector("label"), label);
  }

  public HTMLInputElement input() {
    return input;
  }

  /** Shows a value, unless the user is in the middle of typing another. */
  public void show(String text) {
    shown = text;
    if (!edited || !Dom.matches(input, ":focus")) {
      reset();
    }
  }

  private void key(KeyboardEvent event) {
    if (!Dom.isKey(event)) {
      return;
    }
    if (event.getKey().equals("Enter")) {
      submit();
    } else if (event.getKey().equals("Escape") && edited) {
      event.stopPropagation();
      event.preventDefault();
      reset();
    }
  }

  private void submit() {
    if (edited) {
      try {
        edited = false;
        explain("");
        apply.accept(input.getValue());
      } catch (InputException e) {
        edited = true;
        explain(String.valueOf(e.getMessage()));
      }
    }
  }

  private void reset() {
    edited = false;
    input.setValue(shown);
    explain("");
  }

  private void explain(String message) {
    Dom.write(problem, message);
    problem.setHidden(message.isEmpty());
    input.setAttribute("aria-invalid", String.valueOf(!message.isEmpty()));
  }
}
