package montel.ui.pane.input;

import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Scene;
import montel.ui.pane.Spot;
import montel.ui.state.Store;

/** Drags a handle, which keeps its distance from the pointer and so does not jump to it. */
final class HandleDrag implements Drag {
  private final Store store;
  private final Handle handle;
  private final Complex offset;

  HandleDrag(Store store, Handle handle, Spot start) {
    this.store = store;
    this.handle = handle;
    offset = start.chart().position(handle.point()).minus(start.position());
    store.setDragged(handle.name());
  }

  @Override
  public void move(Spot spot) {
    store.preview(moved(spot));
  }

  @Override
  public void release(Spot spot) {
    store.commit(moved(spot));
    store.setDragged("");
  }

  @Override
  public void cancel() {
    store.revert();
    store.setDragged("");
  }

  private Scene moved(Spot spot) {
    Decimal point = spot.chart().point(spot.x() + offset.re(), spot.y() + offset.im());
    return handle.moved().apply(store.state(), point);
  }
}
