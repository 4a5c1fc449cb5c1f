package montel.ui;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import montel.scene.Scene;
import montel.ui.dom.Dom;
import montel.ui.editor.Editor;
import montel.ui.pane.PaneLayout;
import montel.ui.state.PageKeys;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.html.HTMLDocument;

/** The keys that work anywhere on the page, but not in a dialog, nor while text is being typed. */
final class Keyboard {
  private final PageContext context;
  private final PaneLayout layout;
  private final Editor editor;
  private final Map<String, Runnable> commands = new HashMap<>();

  Keyboard(PageContext context, PaneLayout layout, Editor editor) {
    this.context = context;
    this.layout = layout;
    this.editor = editor;
    bind("/", editor::focus);
    bind("a", this::toggleAxes);
    Dom.on(
        HTMLDocument.current(),
        "keydown",
        event -> {
          if (Dom.isKey(event)
              && !Dom.matches(event.getTarget(), "dialog, dialog *")
              && press((KeyboardEvent) event)) {
            event.preventDefault();
          }
        });
  }

  void bind(String key, Runnable command) {
    commands.put(key, command);
  }

  private boolean press(KeyboardEvent event) {
    String key = event.getKey();
    boolean modified = event.isCtrlKey() || event.isMetaKey();
    if (key.equals("Enter") && modified) {
      editor.runNow();
      return true;
    }
    if (key.equals("Escape")) {
      escape(event);
      return true;
    }
    if (modified || event.isAltKey() || Dom.isTyping(event)) {
      return false;
    }
    Runnable command = commands.get(key.toLowerCase(Locale.ROOT));
    if (command != null) {
      command.run();
      return true;
    }
    // Elsewhere the arrow keys scroll.
    return Dom.matches(event.getTarget(), "body, canvas, .pane button, .toolbar *, .script-head *")
        && layout.press(event);
  }

  private void escape(KeyboardEvent event) {
    if (Dom.matches(event.getTarget(), "textarea")) {
      layout.focus();
    } else {
      layout.escape();
    }
  }

  private void toggleAxes() {
    Scene scene = context.store().scene();
    context
        .store()
        .commit(
            scene.get(PageKeys.AXES)
                ? scene.without(PageKeys.AXES)
                : scene.with(PageKeys.AXES, true));
  }
}
