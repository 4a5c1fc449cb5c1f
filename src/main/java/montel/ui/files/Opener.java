package montel.ui.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import montel.base.InputException;
import montel.formats.Formats;
import montel.formats.Opened;
import montel.platform.FileOpener;
import montel.scene.ParsedScene;
import montel.scene.Scene;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLInputElement;
import org.teavm.jso.file.File;

/** Opens what is chosen, dropped or pasted. A file that fails leaves the scene as it is. */
final class Opener {
  private static final int MAX_FILES = 8;

  private final PageContext context;
  private final GradientDialog gradients;
  private final HTMLInputElement chooser = Dom.input("file");
  private final HTMLElement hint =
      Dom.element("div", "drop-hint", Dom.text("p", "card", "Drop to open"));

  /** How many nested elements a drag has entered and not left. */
  private int entered;

  Opener(PageContext context) {
    this.context = context;
    gradients = new GradientDialog(context.store());
    HTMLDocument page = HTMLDocument.current();
    chooser
        .withAttr("accept", Formats.ENDINGS + ",text/plain")
        .withAttr("multiple", "")
        .setHidden(true);
    hint.setHidden(true);
    Dom.append(page.getBody(), chooser, hint);
    Dom.on(chooser, "change", event -> takeChosen());
    Dom.on(page, "paste", this::paste);
    Dom.on(page, "dragenter", event -> showHint(carriesFiles(event) ? entered + 1 : 0));
    Dom.on(page, "dragleave", event -> showHint(Math.max(0, entered - 1)));
    Dom.on(page, "dragover", this::allowDrop);
    Dom.on(page, "drop", this::drop);
  }

  void choose() {
    chooser.click();
  }

  private void takeChosen() {
    openAll(files(chooser));
    chooser.setValue("");
  }

  private void showHint(int depth) {
    entered = depth;
    hint.setHidden(depth == 0);
  }

  private void allowDrop(Event event) {
    if (carriesFiles(event)) {
      event.preventDefault();
    }
  }

  private void drop(Event event) {
    showHint(0);
    if (carriesFiles(event)) {
      event.preventDefault();
      openAll(files(transfer(event)));
    }
  }

  /**
   * Pasted text opens as a file, except in a field. The editor takes any text that may be a script.
   */
  private void paste(Event event) {
    String text = text(transfer(event));
    if (carriesFiles(event) && (text.isEmpty() || !Dom.isTyping(event))) {
      event.preventDefault();
      openAll(files(transfer(event)));
    } else if (Dom.isTyping(event)
        ? Dom.matches(event.getTarget(), "textarea") && Formats.isData(text)
        : !text.isBlank()) {
      event.preventDefault();
      FileOpener.open("", JSString.valueOf(text), opened -> show(List.of(opened)), this::refuse);
    }
  }

  private void openAll(JSArray<File> files) {
    if (files.getLength() > MAX_FILES) {
      context.notices().error("That is more than the limit of " + MAX_FILES + " files at once.");
      return;
    }
    List<File> queue = new ArrayList<>();
    for (int i = 0; i < files.getLength(); i++) {
      queue.add(files.get(i));
    }
    openInTurn(queue, new ArrayList<>(), new ArrayList<>());
  }

  private void openInTurn(List<File> queue, List<Opened> read, List<InputException> failures) {
    if (queue.isEmpty()) {
      show(read);
      failures.forEach(this::refuse);
      return;
    }
    File file = queue.remove(0);
    FileOpener.open(
        file.getName(),
        file,
        opened -> {
          read.add(opened);
          openInTurn(queue, read, failures);
        },
        failure -> {
          failures.add(failure);
          openInTurn(queue, read, failures);
        });
  }

  /**
   * Files that came together open as one scene, since each opening clears the earlier notices.
   * Palettes go last, so that they colour a location that came with them.
   */
  private void show(List<Opened> files) {
    List<Opened> inOrder = new ArrayList<>(files);
    inOrder.sort(Comparator.comparing(Opened::contents));
    Scene scene = context.store().scene();
    List<String> notices = new ArrayList<>();
    boolean changed = false;
    for (Opened opened : inOrder) {
      if (opened.choices().size() > 1) {
        gradients.open(opened);
      } else {
        ParsedScene parsed = opened.applyTo(scene, 0);
        scene = parsed.scene();
        notices.addAll(parsed.notices());
        changed = true;
      }
    }
    if (changed) {
      context.store().open(new ParsedScene(scene, notices));
    }
  }

  private void refuse(InputException failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof Formats.BadScriptException bad) {
      context.notices().offer(message, "Edit it", () -> context.store().open(bad.parsed()));
    } else {
      context.notices().error(message);
    }
  }

  @JSBody(
      params = "event",
      script = "return event.dataTransfer || event.clipboardData || new DataTransfer();")
  private static native JSObject transfer(Event event);

  private static boolean carriesFiles(Event event) {
    return hasFiles(transfer(event));
  }

  @JSBody(params = "transfer", script = "return transfer.types.includes('Files');")
  private static native boolean hasFiles(JSObject transfer);

  @JSBody(params = "holder", script = "return Array.from(holder.files);")
  private static native JSArray<File> files(JSObject holder);

  @JSBody(params = "transfer", script = "return transfer.getData('text/plain');")
  private static native String text(JSObject transfer);
}
