package montel.ui.state;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeLeftTest {
  private final TimeLeft timeLeft = new TimeLeft();

  @ParameterizedTest
  @CsvSource({"1, 1 s", "20, 15 s", "63, 45 s", "800, 10 min", "14400, 3 h"})
  void aWaitBeforeTheFirstTileIsNotCounted(double seconds, String left) {
    for (int tile = 1; tile <= 16; tile++) {
      timeLeft.note(60_000 + 1000 * seconds * tile / 64, tile / 64.0);
    }
    assertEquals("25%, about " + left + " left", timeLeft.describe(60_000 + 250 * seconds));
  }

  @Test
  void itFollowsAChangeOfPaceAndRisesDuringAStall() {
    for (int tile = 1; tile <= 32; tile++) {
      timeLeft.note(tile <= 8 ? 5000 * tile : 40_000 + 250 * (tile - 8), tile / 64.0);
    }
    assertEquals("50%, about 8 s left", timeLeft.describe(46_000));
    assertEquals("50%, about 16 s left", timeLeft.describe(52_000));
  }

  @Test
  void itNamesNoTimeWithoutEvidenceAndStartsAfreshForNewWork() {
    assertEquals("", timeLeft.describe(0));
    for (int tile = 1; tile <= 8; tile++) {
      timeLeft.note(1000 * tile, tile / 8.0);
    }
    timeLeft.note(9000, 0.125);
    timeLeft.note(9001, 0.25);
    assertEquals("25%", timeLeft.describe(9001));
    timeLeft.note(9002, 0);
    assertEquals("", timeLeft.describe(9002));
  }
}
