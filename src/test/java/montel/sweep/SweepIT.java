package montel.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import montel.harness.BrowserTest;
import org.junit.jupiter.api.Test;

/** A slice of {@code scripts/sweep}. */
class SweepIT extends BrowserTest {
  private static final int SEED = 1;
  private static final int SCENES = 30;

  @Test
  void noStablePixelIsWrong() throws IOException {
    Report report = new Report(Path.of("target", "sweep-slice.json"));
    Sweep.run(Sweep.trials(SEED, 0, SCENES, "", ""), blank(), report);
    assertEquals(List.of(), report.failures());
  }
}
