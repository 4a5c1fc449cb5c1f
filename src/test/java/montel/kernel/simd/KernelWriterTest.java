package montel.kernel.simd;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import montel.base.InputException;
import org.junit.jupiter.api.Test;

class KernelWriterTest {
  @Test
  void aFunctionPastWebAssemblysLimitOnSizeIsRefused() {
    // Each route has its own code to move each slot.
    List<Vec> slots = IntStream.range(0, 5000).mapToObj(i -> Vec.slot("v" + i)).toList();
    StageGraph graph = new StageGraph();
    Stage entry = graph.stage("entry");
    Stage sink = graph.sink("done", slots);
    for (int i = 0; i < 60; i++) {
      entry.route(slots.get(i), sink, Map.of());
    }
    String message =
        assertThrows(InputException.class, new KernelWriter(graph)::write).getMessage();
    assertTrue(message.contains("limit of 7654321 bytes"), message);
  }
}
