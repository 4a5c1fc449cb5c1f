package montel.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import montel.render.RenderRequest;

/** A picture, and how it ended. */
class WatchedPicture implements RenderListener {
  static final String FINISHED = "finished";

  final Rendering rendering;
  String outcome;
  private final Simulation simulation;

  WatchedPicture(Simulation simulation, Engine engine, RenderRequest request) {
    this.simulation = simulation;
    rendering = engine.render(request, this);
  }

  WatchedPicture await() {
    simulation.runUntil(() -> outcome != null);
    return this;
  }

  int[] counts() {
    assertEquals(FINISHED, outcome);
    return rendering.sampleBuffer().samples().counts;
  }

  @Override
  public void finished(Rendering source) {
    assertNull(outcome);
    outcome = FINISHED;
  }

  @Override
  public void failed(Rendering source, String message) {
    assertNull(outcome);
    outcome = message;
  }
}
