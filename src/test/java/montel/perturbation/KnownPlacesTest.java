package montel.perturbation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import montel.kernel.Points;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import montel.wasm.InterpretingHost;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the tiers against counts computed by another multi-precision library. */
@Tag("slow")
class KnownPlacesTest {
  /** Each pixel is x, y, count and flag. */
  record KnownPlace(String name, Map<String, String> scene, int width, int height, int[][] pixels) {
    Setup setup() {
      return Pixel.setup(new Scene(scene), width, height);
    }

    Points points(int count) {
      Points points = new Points(count);
      for (int i = 0; i < count; i++) {
        points.add(pixels[i][0] + 0.5f, pixels[i][1] + 0.5f, i);
      }
      return points;
    }

    int[] counts(int count) {
      return Arrays.stream(pixels).limit(count).mapToInt(pixel -> pixel[2]).toArray();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static List<KnownPlace> places() throws IOException {
    String json = Files.readString(Path.of("src/test/resources/cases/deep.json"));
    return List.of(new Gson().fromJson(json, KnownPlace[].class));
  }

  @ParameterizedTest
  @MethodSource("places")
  void perturbationGivesEveryCount(KnownPlace place) {

    PerturbedSampler sampler =
        (PerturbedSampler) new Tiers(new InterpretingHost(), () -> {}).sampler(place.setup(), true);
    int all = place.pixels.length;
    assertArrayEquals(place.counts(all), Sampling.run(sampler, place.points(all)).counts);
    assertEquals(0, sampler.exactPixels());
  }

  @ParameterizedTest
  @MethodSource("places")
  void bigFloatsGiveTheFirstCount(KnownPlace place) {
    assertArrayEquals(place.counts(1), Sampling.exactly(place.setup(), place.points(1)).counts);
  }
}
