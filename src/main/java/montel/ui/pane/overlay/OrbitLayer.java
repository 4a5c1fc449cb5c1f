package montel.ui.pane.overlay;

import java.util.List;
import montel.dynamics.orbit.Orbit;
import montel.number.Complex;
import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import montel.ui.pane.input.Handle;
import montel.ui.state.OrbitQuery;
import montel.ui.state.PageKeys;
import montel.ui.state.State;

/** The orbit of the seed, and the critical orbit, in the dynamical plane. */
public final class OrbitLayer implements Layer {
  public static final String SEED = "z₀";

  private static final String CRITICAL_COLOUR = "#ffd84d";

  /** Lines for more iterations than this would hide the points. */
  private static final int MAX_JOINED = 500;

  private final OrbitTracker chosen;
  private final OrbitTracker critical;

  private OrbitLayer(PageContext context) {
    chosen =
        new OrbitTracker(
            context,
            state ->
                state.scene().has(PageKeys.SEED)
                    ? OrbitQuery.of(state, state.scene().get(PageKeys.SEED))
                    : null);
    critical =
        new OrbitTracker(
            context,
            state ->
                state.scene().get(PageKeys.CRITICAL_ORBIT) ? OrbitQuery.of(state, null) : null);
  }

  public static OrbitLayer install(PageContext context) {
    OrbitLayer layer = new OrbitLayer(context);
    context.overlays().add(layer);
    layer.chosen.onChange(context.overlays()::changed);
    layer.critical.onChange(context.overlays()::changed);
    return layer;
  }

  public OrbitTracker chosen() {
    return chosen;
  }

  public OrbitTracker critical() {
    return critical;
  }

  @Override
  public void draw(Pen pen, State state) {
    if (pen.plane() == Plane.DYNAMICAL) {
      String colour = Dom.colour(state.scene().get(PageKeys.ORBIT_COLOUR));
      drawOrbit(pen, critical.orbit(), CRITICAL_COLOUR);
      drawOrbit(pen, chosen.orbit(), colour);
      handles(pen.plane(), state).forEach(seed -> pen.handle(pen.at(seed.point()), colour, SEED));
    }
  }

  @Override
  public List<Handle> handles(Plane plane, State state) {
    return plane == Plane.DYNAMICAL && state.scene().has(PageKeys.SEED)
        ? List.of(
            new Handle(
                SEED,
                state.scene().get(PageKeys.SEED),
                (now, to) -> now.scene().with(PageKeys.SEED, to)))
        : List.of();
  }

  private static void drawOrbit(Pen pen, Orbit orbit, String colour) {
    if (orbit.points().isEmpty()) {
      return;
    }
    List<Complex> positions = pen.chart().positions(orbit);
    boolean joined = positions.size() <= MAX_JOINED + 1;
    if (joined) {
      pen.context().setGlobalAlpha(0.7);
      pen.line(positions, colour, 1);
      pen.context().setGlobalAlpha(1);
    }
    pen.dots(positions, colour, joined ? 2.5 : 1);
    pen.dots(positions.subList(0, 1), colour, 4);
  }
}
