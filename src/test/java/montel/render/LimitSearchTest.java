package montel.render;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The automatic limit, against pictures with a pinned one. */
class LimitSearchTest {
  private static final String VALLEY = "re=-0.75 im=0.02 span=0.03";
  private static final String IMPLOSION = "plane=dynamical cRe=0.25000001 span=3";
  private static final String DENSE = "re=-0.75 im=1e-4 span=1e-9";

  private final QuadraticSampler sampler = new QuadraticSampler();
  private int workers = 2;

  @ParameterizedTest
  @ValueSource(strings = {VALLEY, IMPLOSION, DENSE})
  void risesUntilHardlyAPixelIsLeftToDecide(String view) {
    SampleBuffer automatic = draw(request(view, 96, 64));
    assertTrue(automatic.limit() > Setup.iterations(scene(view)));
    int[] wanted = draw(request(view + " iterations=2000000", 96, 64)).samples().counts;
    int[] counts = automatic.samples().counts;
    long wrong = IntStream.range(0, wanted.length).filter(i -> wanted[i] != counts[i]).count();
    assertTrue(wrong <= 0.003 * wanted.length, wrong + " wrong at " + automatic.limit());
  }

  @ParameterizedTest
  @CsvSource({
    "re=-0.72 span=3, 1.01",
    "plane=dynamical cRe=-0.1226 cIm=0.7449, 1.01",
    "plane=dynamical cRe=0.25, 1.05",
    "plane=dynamical cRe=-0.75, 1.05",
    "plane=dynamical cRe=-0.3905408702184 cIm=-0.586787907346969, 1.05",
    "plane=dynamical cRe=-0.3905408702184 cIm=-0.586787907346969 re=-0.37 im=-0.34 span=0.1, 1.05"
  })
  void staysAtLittleCostWhereNothingMoreWouldFinish(String view, double cost) {
    int first = Setup.iterations(scene(view));
    draw(request(view + " iterations=" + first, 512, 512));
    long pinned = sampler.iterations;
    assertEquals(first, draw(request(view, 512, 512)).limit());
    assertTrue(sampler.iterations <= cost * pinned, sampler.iterations + " against " + pinned);
  }

  @ParameterizedTest
  @CsvSource({"60, 40", "150, 120", "300, 220"})
  void thePictureIsThatOfItsLimitHoweverItWasFound(int width, int height) {
    RenderRequest request = request(VALLEY, width, height).withAntialias(true);
    int limit = draw(request).limit();
    RenderRequest pinned = request(VALLEY + " iterations=" + limit, width, height);
    ProgressiveRender wanted = render(pinned.withAntialias(true));
    for (int guess : new int[] {0, limit, limit / 3, limit * 5}) {
      workers = 1 + guess % 7;
      ProgressiveRender found = render(request.guessing(guess).withPreview(guess > 0));
      assertEquals(limit, found.sampleBuffer().limit());
      assertArrayEquals(
          wanted.sampleBuffer().samples().counts, found.sampleBuffer().samples().counts);
      assertArrayEquals(wanted.pixels(), found.pixels());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {VALLEY, IMPLOSION})
  void shortcutsDoNotChangeTheLimit(String view) {
    RenderRequest request = request(view, 48, 32);
    assertEquals(draw(request).limit(), draw(request.withShortcuts(false)).limit());
  }

  @Test
  void aPanKeepsTheWorkAndGivesThePictureOfTheNewView() {
    SampleBuffer before = draw(request(VALLEY, 160, 120));
    long whole = sampler.iterations;
    for (String re : new String[] {"-0.74875", "-0.72"}) {
      RenderRequest moved = request(VALLEY + " re=" + re, 160, 120);
      SampleBuffer panned = draw(moved.after(before).guessing(before.limit()));
      assertTrue(sampler.iterations < whole / 2, sampler.iterations + " of " + whole);
      SampleBuffer fresh = draw(moved);
      assertEquals(fresh.limit(), panned.limit());
      int[] counts = panned.samples().counts;
      // The two grids round their points differently, which shows in chaotic pixels.
      assertTrue(
          IntStream.range(0, counts.length)
              .allMatch(i -> counts[i] >= 0 && counts[i] <= panned.limit()));
      assertEquals(zeros(fresh), zeros(panned), 0.001 * counts.length);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "iterate z^2+c until z escapes.; true",
        "set w to critical(1). iterate z^3-3z+c+w until z escapes.; true",
        "iterate z-(z^3-1)/(3z^2) until z stops. if z = 1 then [One].; true",
        "iterate z^2+c until z escapes. if z escapes then report log(|z|).; true",
        "iterate z^2+c until z escapes. if |z| < 0.5 then [Near].; false",
        "do set z to z^2+c. set s to s+|z|. until z escapes. report s.; false",
        "iterate z^2+c until 0 > 1. succeed.; false",
        "iterate z^2+c until z escapes. iterate z^3 until z vanishes.; false",
        "do iterate z^2+c until z escapes. until z vanishes.; false",
        "repeat 9 times set z to z^2+c. report z.; false"
      })
  void aLoopThatIsMeantToRunToTheLimitKeepsIt(String script, boolean mayRise) {
    Scene scene = Scene.EMPTY.with(Keys.SCRIPT, script);
    assertEquals(mayRise, Pixel.setup(scene, 9, 9).mayRise());
  }

  private static long zeros(SampleBuffer buffer) {
    return IntStream.of(buffer.samples().counts).filter(count -> count == 0).count();
  }

  private static Scene scene(String view) {
    Scene scene = Scene.EMPTY.with(Keys.SCRIPT, "iterate z^2+c until z escapes.");
    for (String setting : view.split(" ", -1)) {
      String[] parts = setting.split("=", 2);
      scene = scene.with(parts[0], parts[1]);
    }
    return scene;
  }

  private static RenderRequest request(String view, int width, int height) {
    return RenderRequest.of(scene(view), width, height);
  }

  private SampleBuffer draw(RenderRequest request) {
    return render(request).sampleBuffer();
  }

  private ProgressiveRender render(RenderRequest request) {
    Setup setup = Pixel.setup(request.scene(), request.width(), request.height());
    ProgressiveRender render = new ProgressiveRender(request, setup, workers, () -> 0, block -> {});
    sampler.iterations = 0;
    sampler.findsInterior = request.shortcuts();
    JobRunner runner = new JobRunner();
    while (!render.isFinished()) {
      Job job = render.step() ? null : render.take();
      if (job != null) {
        sampler.setup = setup.withIterations(render.jobLimit());
        runner.begin(Job.decode(job.encode()), sampler);
        render.complete(job, runner.results());
      }
    }
    return render;
  }
}
