package montel.ui.pane;

import java.util.List;
import montel.dynamics.Orbit;
import montel.number.Complex;
import montel.script.Plane;
import montel.ui.Workbench;
import montel.ui.dom.Dom;
import montel.ui.state.OrbitQuery;
import montel.ui.state.PageKeys;
import montel.ui.state.State;

/** The orbit of the seed, and the critical orbit, in the dynamical plane. */
public final class OrbitLayer implements Layer {
  static final String SEED = "z₀";

  private static final String CRITICAL_COLOUR = "#ffd84d";

  private final Tracer chosen;
  private final Tracer critical;

  private OrbitLayer(Workbench bench) {
    chosen =
        new Tracer(
            bench,
            state ->
                state.scene().has(PageKeys.SEED)
                    ? OrbitQuery.of(state, state.scene().get(PageKeys.SEED))
                    : null);
    critical =
        new Tracer(
            bench,
            state ->
                state.scene().get(PageKeys.CRITICAL_ORBIT) ? OrbitQuery.of(state, null) : null);
  }

  public static OrbitLayer install(Workbench bench) {
    OrbitLayer layer = new OrbitLayer(bench);
    bench.overlays().add(layer);
    layer.chosen.onChange(bench.overlays()::changed);
    layer.critical.onChange(bench.overlays()::changed);
    return layer;
  }

  public Tracer chosen() {
    return chosen;
  }

  public Tracer critical() {
    return critical;
  }

  @Override
  public void draw(Pen pen, State state) {
    if (pen.plane() == Plane.DYNAMICAL) {
      String colour = Dom.colour(state.scene().get(PageKeys.ORBIT_COLOUR));
      List<Complex> positions = drawOrbit(pen, critical.orbit(), CRITICAL_COLOUR);
      if (!positions.isEmpty()) {
        pen.ring(positions.get(0), CRITICAL_COLOUR, 6);
      }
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

  private static List<Complex> drawOrbit(Pen pen, Orbit orbit, String colour) {
    List<Complex> positions = pen.chart().positions(orbit);
    pen.context().setGlobalAlpha(0.7);
    pen.line(positions.subList(0, Math.min(positions.size(), 500)), colour, 1);
    pen.context().setGlobalAlpha(1);
    pen.dots(positions, colour, positions.size() > 500 ? 1.5 : 2.5);
    return positions;
  }
}
