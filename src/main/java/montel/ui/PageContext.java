package montel.ui;

import java.util.function.Function;
import montel.engine.Engine;
import montel.script.Plane;
import montel.ui.dom.Controls;
import montel.ui.dom.Notices;
import montel.ui.pane.input.Tools;
import montel.ui.pane.overlay.Overlays;
import montel.ui.panel.Drawer;
import montel.ui.panel.Toolbar;
import montel.ui.state.Chart;
import montel.ui.state.PictureLimits;
import montel.ui.state.Store;

/**
 * The shared parts of the page, from which each feature takes what it needs.
 *
 * @param charts each pane's view at its present size; for a hidden pane, at the stage's size
 */
public record PageContext(
    Store store,
    Engine engine,
    Notices notices,
    Controls controls,
    Toolbar toolbar,
    Drawer drawer,
    Tools tools,
    Overlays overlays,
    PictureLimits limits,
    Function<Plane, Chart> charts) {}
