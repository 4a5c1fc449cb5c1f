package montel.script;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.scene.Scene;
import montel.scene.Setup;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the compiler and the interpreter against counts and flags computed in MPFR. */
class ReferencePixelsTest {
  /** Each pixel is x, y, count and flag. */
  record Case(String name, Map<String, String> scene, int width, int height, int[][] pixels) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String suite : List.of("core", "language")) {
      String json = Files.readString(Path.of("src/test/resources/cases", suite + ".json"));
      cases.addAll(List.of(new Gson().fromJson(json, Case[].class)));
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheReferenceCountsAndFlags(Case known) {
    Setup setup = Pixel.setup(new Scene(known.scene), known.width, known.height);
    for (int[] expected : known.pixels) {
      Pixel pixel =
          Pixel.of(
              setup,
              setup.program(),
              setup.grid().point(expected[0] + 0.5, expected[1] + 0.5).round());
      assertEquals(
          List.of(expected[2], expected[3]),
          List.of(pixel.count(), pixel.flag()),
          known.name + ": count and flag at " + expected[0] + ", " + expected[1]);
    }
  }
}
