package montel.ui.editor;

import java.util.ArrayList;
import java.util.List;
import montel.maps.notation.MapParser;
import montel.scene.Home;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Compilation;
import montel.script.Diagnostic;
import montel.script.Mend;
import montel.script.Plane;
import montel.script.Script;
import montel.ui.PageContext;
import montel.ui.dom.Debouncer;
import montel.ui.dom.Dom;
import montel.ui.dom.Icons;
import montel.ui.pane.PaneLayout;
import montel.ui.panel.Help;
import montel.ui.state.Edits;
import montel.ui.state.PageKeys;
import montel.ui.state.State;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/**
 * The script's card. The picture follows the text after a pause, and stays as it is while the text
 * is broken. An uninterrupted run of typing is one step of the history.
 */
public final class Editor {
  private static final int PAUSE_MS = 500;

  /**
   * A map is short, so it is drawn as soon as the keys rest. Its errors wait for the full pause.
   */
  private static final int MAP_PAUSE_MS = 50;

  private static final int MAX_DIAGNOSTICS = 8;

  private final PageContext context;
  private final Store store;
  private final PaneLayout layout;
  private final KernelPrewarmer prewarmer;
  private final CodeView code = new CodeView();
  private final HTMLElement problems = Dom.element("div", "").withAttr("aria-live", "polite");
  private final HTMLElement body = Dom.element("div", "script-body");
  private final HTMLElement fold =
      Dom.iconButton(Icons.DOWN, "Fold the script", () -> unfold(body.isHidden()));
  private final Debouncer pause = new Debouncer(PAUSE_MS, this::run);
  private final Debouncer mapPause = new Debouncer(MAP_PAUSE_MS, this::runMap);

  /** The last text exchanged with the store. Any other text in the state came from outside. */
  private String known = "";

  /** The scene as the editor last left it, during a run of typing. Edits to it amend one step. */
  private Scene typed = Scene.EMPTY;

  /** Whether the whole text has been typed or pasted over since the script last ran. */
  private boolean replaced;

  public Editor(HTMLElement card, PageContext context, PaneLayout layout) {
    this.context = context;
    this.layout = layout;
    store = context.store();
    prewarmer = new KernelPrewarmer(store, context.engine());
    HTMLElement extras =
        Dom.element(
            "div",
            "script-extras",
            problems,
            MapWorking.build(store),
            DefaultFields.build(context),
            Probes.build(context));
    Dom.append(body, code.element(), extras);
    Dom.append(card, head(card), body);
    card.setHidden(false);
    unfold(true);
    code.area().setAttribute("aria-describedby", Dom.id(problems));
    Dom.on(code.area(), "beforeinput", event -> replaced |= code.isAllSelected());
    Dom.on(code.area(), "input", event -> edit());
    store.watch(State::text, this::load);
    store.onOpen(this::resumeDraft);
  }

  public void focus() {
    unfold(true);
    code.area().focus();
  }

  /** Draws the text at once, and ends the run of typing. */
  public void runNow() {
    run();
    typed = Scene.EMPTY;
    layout.resume();
    if (store.scene().has(PageKeys.DRAFT)) {
      unfold(true);
    }
  }

  private HTMLElement head(HTMLElement card) {
    HTMLElement label = Dom.text("label", "", "Script").withAttr("for", Dom.id(code.area()));
    HTMLElement reference =
        Dom.element("a", "button quiet", Icons.draw(Icons.BOOK), Dom.text("span", "", "Reference"));
    reference.withAttr("href", Help.REFERENCE).withAttr("target", "_blank");
    HTMLElement run = Dom.button("Run", this::runNow);
    run.getClassList().add("primary");
    run.setTitle("Ctrl+Enter or ⌘+Enter");
    fold.setAttribute("aria-controls", Dom.id(body));
    return Dom.element("div", "script-head", fold, label, reference, Dock.button(card), run);
  }

  private void unfold(boolean open) {
    body.setHidden(!open);
    fold.setAttribute("aria-expanded", String.valueOf(open));
  }

  private void load(String text) {
    if (!text.equals(known)) {
      known = text;
      replaced = false;
      code.area().setValue(text);
      check();
    }
  }

  /** A scene that was left in the middle of typing goes on from there. */
  private void resumeDraft() {
    pause.cancel();
    mapPause.cancel();
    prewarmer.stop();
    typed = Scene.EMPTY;
    if (store.scene().has(PageKeys.DRAFT)) {
      typed = store.scene();
      pause.restart();
    }
  }

  private void edit() {
    known = code.area().getValue();
    replaced |= known.isBlank();
    code.paint(List.of());
    record(Edits.drafted(store.scene(), known));
    prewarmer.start();
    pause.restart();
    mapPause.restart();
  }

  /** Text that begins with "iterate" is more likely half a script than a whole map. */
  private void runMap() {
    boolean mayBeMap = known.length() <= MapParser.MAX_CHARACTERS && !known.contains("iterate");
    Script script = mayBeMap ? store.compile(known).script() : null;
    if (script != null && script.map() != null) {
      run();
    }
  }

  private void run() {
    pause.cancel();
    mapPause.cancel();
    prewarmer.stop();
    Script script = check().script();
    State state = store.state();
    if (script == null) {
      return;
    }
    boolean wholeNew = replaced && !known.contains(state.scene().get(Keys.SCRIPT).strip());
    replaced = false;
    boolean isEdited = state.scene().has(PageKeys.DRAFT);
    boolean isUntouched = MapEdits.isUntouched(state);
    // A script that was a map while it was half typed must not keep that map's views.
    boolean wasMap = state.script().map() != null && script.map() == null;
    if (wholeNew
        || (isEdited && isUntouched && wasMap && state.scene().has(Home.side(Plane.DYNAMICAL)))) {
      startAfresh(state, script, isUntouched);
    } else if (isEdited && isUntouched && script.map() != null) {
      frame(MapEdits.revised(state, known, script), script);
    } else if (isEdited) {
      record(Home.withSquares(Edits.revised(state, known, script), script));
    }
  }

  private void frame(Scene scene, Script script) {
    record(MapEdits.framed(scene, script));
    layout.fit();
    typed = store.scene();
  }

  private void startAfresh(State before, Script script, boolean wasUntouched) {
    frame(Edits.replaced(before, known), script);
    if (Edits.isZoomed(before) && !wasUntouched) {
      context
          .notices()
          .offer(
              "A new script starts from the whole plane.",
              "Keep my view",
              () -> {
                State now = store.state();
                store.commit(
                    Edits.drafted(
                        Edits.revised(before, now.scene().get(Keys.SCRIPT), now.script()),
                        now.text()));
              });
    }
  }

  private void record(Scene scene) {
    if (store.scene().equals(typed)) {
      store.amend(scene);
    } else {
      store.commit(scene);
    }
    typed = store.scene();
  }

  /**
   * A mend is a step of the history by itself. One for a text that has since changed does nothing.
   */
  private void apply(Mend mend, String text) {
    if (text.equals(code.area().getValue())) {
      typed = Scene.EMPTY;
      code.area().setValue(mend.applyTo(text));
      edit();
    }
    runNow();
    code.area().focus();
  }

  private Compilation check() {
    String text = code.area().getValue();
    Compilation compilation = store.compile(text);
    List<Diagnostic> diagnostics = compilation.diagnostics();
    code.paint(diagnostics);
    problems.clear();
    // Errors come first, so that many warnings cannot hide one.
    List<Diagnostic> listed = new ArrayList<>(diagnostics);
    listed.sort((a, b) -> Boolean.compare(b.isError(), a.isError()));
    for (Diagnostic diagnostic : listed.subList(0, Math.min(listed.size(), MAX_DIAGNOSTICS))) {
      HTMLElement line =
          Dom.button(
              (diagnostic.isError() ? "" : "Warning. ") + diagnostic.located(),
              () -> code.select(diagnostic));
      line.setClassName(diagnostic.isError() ? "diagnostic error" : "diagnostic");
      problems.appendChild(line);
      for (Mend mend : diagnostic.mends()) {
        HTMLElement button = Dom.button(mend.label(), () -> apply(mend, text));
        button.getClassList().add("mend");
        problems.appendChild(button);
      }
    }
    return compilation;
  }
}
