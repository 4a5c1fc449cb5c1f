package montel.ui;

import montel.engine.Engine;
import montel.platform.Platform;
import montel.scene.Home;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.dom.Controls;
import montel.ui.dom.Dialog;
import montel.ui.dom.Dom;
import montel.ui.dom.Icons;
import montel.ui.dom.Notices;
import montel.ui.editor.Editor;
import montel.ui.files.FileTools;
import montel.ui.gallery.Gallery;
import montel.ui.instruments.InstrumentTools;
import montel.ui.pane.PaneLayout;
import montel.ui.pane.input.Tools;
import montel.ui.pane.overlay.Overlays;
import montel.ui.panel.ColourPanel;
import montel.ui.panel.DisplayPanel;
import montel.ui.panel.Drawer;
import montel.ui.panel.Help;
import montel.ui.panel.IterationPanel;
import montel.ui.panel.OrbitPanel;
import montel.ui.panel.Toolbar;
import montel.ui.panel.ViewPanel;
import montel.ui.state.Chart;
import montel.ui.state.PageKeys;
import montel.ui.state.PictureLimits;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/** Puts the page together. */
public final class Page {
  /** The Mandelbrot set, beside Douady's rabbit until the pointer chooses another Julia set. */
  private static final Scene FIRST_SCENE =
      Scene.EMPTY
          .with(Keys.SCRIPT, "z^2 + c")
          .with(Keys.C_RE.name(), "-0.123")
          .with(Keys.C_IM.name(), "0.745")
          .with(PageKeys.FOLLOW, true)
          .with(Home.centre(Plane.PARAMETER).name(), "-0.65");

  private final BrowserHistory history;
  private final PageContext context;
  private final PaneLayout layout;
  private final Keyboard keyboard;

  private Page() {
    Engine engine = Platform.createEngine();
    Notices notices = new Notices(Dom.byId("notices"));
    history = new BrowserHistory(notices);
    Store store = new Store(FIRST_SCENE, engine::compile, history);
    context =
        new PageContext(
            store,
            engine,
            notices,
            new Controls(store),
            new Toolbar(Dom.byId("commands")),
            new Drawer(Dom.byId("drawer")),
            new Tools(Dom.byId("notices")),
            new Overlays(),
            new PictureLimits(),
            this::chart);
    layout = new PaneLayout(Dom.byId("stage"), context);
    keyboard = new Keyboard(context, layout, new Editor(Dom.byId("script"), context, layout));
  }

  public static void start() {
    Page page = new Page();
    page.installFeatures();
    page.installCommands();
    page.openFirstScene();
    Dom.byId("startup").delete();
  }

  private Chart chart(Plane plane) {
    return layout.chart(plane);
  }

  private void installFeatures() {
    ViewPanel.install(context);
    IterationPanel.install(context);
    ColourPanel.install(context);
    OrbitPanel.install(context, layout);
    Gallery.install(context);
    FileTools.install(context);
    InstrumentTools.install(context);
    DisplayPanel.install(context);
  }

  private void installCommands() {
    installStep(Icons.BACK, "Back", "[", -1);
    installStep(Icons.FORWARD, "Forward", "]", 1);
    Toolbar toolbar = context.toolbar();
    toolbar.add(
        Icons.LINK,
        "Copy link",
        () -> context.notices().copy("the link", BrowserHistory.address(context.store().scene())));
    Dialog help = Help.build();
    toolbar.add(Icons.HELP, "Help", help::open);
    keyboard.bind("?", help::open);
    Drawer drawer = context.drawer();
    HTMLElement settings = toolbar.add(Icons.SETTINGS, "Settings", drawer::toggle);
    drawer.onToggle(open -> settings.setAttribute("aria-expanded", String.valueOf(open)));
    keyboard.bind("s", drawer::toggle);
  }

  private void installStep(String icon, String label, String key, int steps) {
    HTMLElement button = Dom.iconButton(icon, label, () -> history.go(steps));
    history.onChange(() -> Dom.toggle(button, "disabled", !history.canGo(steps)));
    keyboard.bind(key, () -> history.go(steps));
    Dom.byId("history").appendChild(button);
  }

  private void openFirstScene() {
    boolean linked = BrowserHistory.hasScene();
    history.follow(context.store());
    if (!linked) {
      layout.fit();
      LastVisit.greet(context.store(), context.notices());
    }
    LastVisit.remember(context.store());
  }
}
