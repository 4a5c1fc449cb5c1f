package montel.ui.instruments;

import java.util.ArrayList;
import java.util.List;
import montel.dynamics.path.ParameterPath;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.pane.Spot;
import montel.ui.pane.input.Drag;
import montel.ui.pane.input.Handle;
import montel.ui.pane.input.Tool;
import montel.ui.pane.overlay.Layer;
import montel.ui.pane.overlay.Pen;
import montel.ui.state.State;
import org.jspecify.annotations.Nullable;

/** The path in the parameter plane: its line, its corners to drag, and the tool that draws it. */
final class PathLayer implements Layer, Tool {
  private static final String COLOUR = "#ffd966";

  private final PageContext context;

  /** The corners clicked since the tool was selected. */
  private ParameterPath clicked = ParameterPath.NONE;

  PathLayer(PageContext context) {
    this.context = context;
    context
        .tools()
        .onChange(
            () -> {
              clicked = ParameterPath.NONE;
              context.overlays().changed();
            });
  }

  @Override
  public void draw(Pen pen, State state) {
    if (pen.plane() == Plane.PARAMETER) {
      ParameterPath path =
          clicked.corners().size() == 1 ? clicked : state.scene().get(ParameterPath.KEY);
      List<Complex> positions = path.corners().stream().map(pen::at).toList();
      pen.line(positions, COLOUR, 2);
      pen.dots(positions, COLOUR, 4);
    }
  }

  @Override
  public List<Handle> handles(Plane plane, State state) {
    List<Handle> handles = new ArrayList<>();
    ParameterPath path =
        plane == Plane.PARAMETER ? state.scene().get(ParameterPath.KEY) : ParameterPath.NONE;
    for (Decimal corner : path.corners()) {
      int index = handles.size();
      handles.add(
          new Handle(
              "corner " + (index + 1) + " of the path",
              corner,
              (now, point) -> now.scene().with(ParameterPath.KEY, path.with(index, point))));
    }
    return handles;
  }

  @Override
  public String hint() {
    return "Drag a line in the parameter plane, or click each corner of a path";
  }

  @Override
  public boolean appliesTo(Plane plane) {
    return plane == Plane.PARAMETER;
  }

  @Override
  public void click(Spot spot) {
    clicked =
        clicked.with(
            Math.min(clicked.corners().size(), ParameterPath.MAX_CORNERS - 1), spot.point());
    if (clicked.corners().size() > 1) {
      context.store().commit(context.store().scene().with(ParameterPath.KEY, clicked));
    }
    context.overlays().changed();
  }

  @Override
  public @Nullable Drag drag(Spot start) {
    clicked = ParameterPath.NONE;
    return new Drag() {
      @Override
      public void move(Spot spot) {
        context.store().preview(lineTo(spot));
      }

      @Override
      public void release(Spot spot) {
        context.store().commit(lineTo(spot));
        context.tools().select(null);
      }

      @Override
      public void cancel() {
        context.store().revert();
      }

      private Scene lineTo(Spot end) {
        return context
            .store()
            .scene()
            .with(ParameterPath.KEY, new ParameterPath(List.of(start.point(), end.point())));
      }
    };
  }
}
