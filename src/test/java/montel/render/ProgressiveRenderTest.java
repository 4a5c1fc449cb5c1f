package montel.render;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import montel.kernel.MeasuredProgram;
import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.number.Complex;
import montel.render.RenderRequest.Refinement;
import montel.scene.Keys;
import montel.scene.Samples;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The refinement of a picture, with the interpreter in place of a worker. */
class ProgressiveRenderTest {
  private static final int WIDTH = 96;
  private static final int HEIGHT = 64;
  private static final int AREA = WIDTH * HEIGHT;
  private static final Scene HOME =
      Scene.EMPTY
          .with(Keys.SCRIPT, "iterate z^2+c until z escapes.")
          .with(Keys.ITERATIONS, 30)
          .with("span", "2")
          .with("im", "0.01");

  private final List<Job> jobs = new ArrayList<>();
  private final List<Integer> sampledAtPaint = new ArrayList<>();
  private int sampled;

  @Test
  void aCoarsePictureComesFirstAndNoPixelIsComputedTwice() {
    draw(plain(HOME).withPreview(true));
    assertEquals(AREA / 64, sampledAtPaint.get(0));
    assertEquals(AREA, sampled);
  }

  @Test
  void eachWorkerGetsEightOrMoreShuffledTiles() {
    draw(plain(HOME));
    List<Rectangle> blocks =
        jobs.stream().filter(job -> ((Job.Lattice) job).stride() == 1).map(Job::block).toList();
    assertTrue(blocks.size() >= 16);
    assertFalse(
        blocks.equals(
            blocks.stream()
                .sorted(Comparator.comparing(Rectangle::y).thenComparing(Rectangle::x))
                .toList()));
  }

  @ParameterizedTest
  @CsvSource({"0", "0.01"})
  void aPictureAtOnceIsTheSameInFewerJobsAndIsPaintedAtItsEnd(String im) {
    RenderRequest request = RenderRequest.of(HOME.with("im", im), WIDTH, HEIGHT);
    int[] wanted = draw(request).pixels();
    int usual = jobs.size();
    jobs.clear();
    sampledAtPaint.clear();
    assertArrayEquals(wanted, draw(request.withRefinement(Refinement.AT_ONCE)).pixels());
    assertTrue(2 * jobs.size() <= usual, jobs.size() + " of " + usual);
    assertEquals(List.of(sampled), sampledAtPaint);
  }

  @Test
  void aSlowPictureReportsItsProgressOftenAndItsAntialiasingToo() {
    RenderRequest request =
        RenderRequest.of(HOME, 320, 240).withShortcuts(false).withPreview(true).withAntialias(true);
    // Each sample takes a millisecond.
    ProgressiveRender render =
        new ProgressiveRender(request, Pixel.setup(HOME, 320, 240), 2, () -> sampled, block -> {});
    Set<Double> shares = new HashSet<>();
    Set<Double> antialiased = new HashSet<>();
    finish(
        render,
        () -> {
          shares.add(render.progress());
          antialiased.add(render.sampleBuffer().antialiasedShare());
        });
    assertTrue(shares.stream().filter(share -> share > 0.26).count() > 60, shares::toString);
    assertTrue(antialiased.size() > 16, antialiased::toString);
    assertEquals(1, render.sampleBuffer().antialiasedShare());
  }

  @Test
  void aPanComputesOnlyWhatIsNew() {
    SampleBuffer before = draw(plain(HOME)).sampleBuffer();
    Scene moved = HOME.with("re", "0.15625").with("im", "-0.08375");
    ProgressiveRender panned = draw(plain(moved).after(before));
    assertEquals(AREA - (WIDTH - 5) * (HEIGHT - 3), sampled);
    assertArrayEquals(draw(plain(moved)).pixels(), panned.pixels());
  }

  @ParameterizedTest
  @CsvSource({
    "re, 0.01",
    "span, 1",
    "iterations, 31",
    "maxRadius, 5",
    "rotation, 90",
    "measure, distance",
    "plane, dynamical"
  })
  void anyOtherChangeReusesNothing(String key, String value) {
    SampleBuffer before = draw(plain(HOME)).sampleBuffer();
    draw(plain(HOME.with(key, value)).after(before));
    assertEquals(AREA, sampled);
  }

  @ParameterizedTest
  @CsvSource({
    "iterate z^2+c until z escapes., 0.25, 0.7",
    "iterate z^2-0.7+0.3i until z escapes., 0, 0.55",
    "iterate z-(z^3-1)/(3z^2) until z stops., 0, 0.55",
    "iterate z^3+0.4i until z escapes., 0.01, 0.55"
  })
  void symmetrySavesWorkAndChangesNothing(String script, String im, double share) {
    Scene scene = HOME.with(Keys.SCRIPT, script).with("im", im);
    ProgressiveRender plain = draw(plain(scene));
    ProgressiveRender quick = draw(RenderRequest.of(scene, WIDTH, HEIGHT));
    assertTrue(sampled < share * AREA, sampled + " of " + AREA);
    assertArrayEquals(plain.sampleBuffer().samples().counts, quick.sampleBuffer().samples().counts);
    assertArrayEquals(plain.pixels(), quick.pixels());
  }

  @ParameterizedTest
  @CsvSource({
    "iterate sqrt(z)*z^2-0.5 until z escapes., rotation, 0",
    "iterate z^2+0.3*log(z) until z escapes., reflect, 1",
    "iterate z^2+c until z escapes., rotation, 90",
    "iterate z^2+c until z escapes., rotation, 180",
    "iterate z^2+c until z escapes., im, 1e-7",
    "iterate z^2+c until z escapes., inverted, 1",
    "iterate z^2-0.7+0.3i until z escapes., rotation, 33",
    "iterate z^2-0.7+0.3i until z escapes., stretch, 3",
    "iterate z^2+c until z escapes. if im(z) > 0 then [Up]., rotation, 0",
    "iterate z^2+c until z escapes., measure, multiplier"
  })
  void aCutAFlagOrAViewThatMayBreakTheSymmetryChangesNoPixel(
      String script, String key, String value) {
    Scene scene = HOME.with(Keys.SCRIPT, script).with("im", "0").with(key, value);
    assertArrayEquals(
        draw(plain(scene)).pixels(), draw(RenderRequest.of(scene, WIDTH, HEIGHT)).pixels());
  }

  @Test
  void recolouringNeverIteratesAndKeepsAntialiasedEdges() {
    Scene banded = HOME.with("colouring", "bands");
    ProgressiveRender render = draw(plain(HOME).withAntialias(true));
    int[] first = render.pixels().clone();
    assertTrue(sampled > AREA && sampled < 3 * AREA);
    assertFalse(Arrays.equals(first, draw(plain(HOME)).pixels()));
    sampled = 0;
    render.recolour(banded);
    finish(render);
    assertFalse(Arrays.equals(first, render.pixels()));
    render.recolour(HOME);
    finish(render);
    assertArrayEquals(first, render.pixels());
    assertEquals(0, sampled);
  }

  @Test
  void releasedArraysLeaveNoTraceInTheNextPicture() {
    int[] wanted = draw(plain(HOME)).pixels();
    draw(plain(HOME.with("re", "0.7"))).release();
    assertArrayEquals(wanted, draw(plain(HOME)).pixels());
  }

  private static RenderRequest plain(Scene scene) {
    return RenderRequest.of(scene, WIDTH, HEIGHT).withShortcuts(false);
  }

  private ProgressiveRender draw(RenderRequest request) {
    sampled = 0;
    Setup setup = Pixel.setup(request.scene(), WIDTH, HEIGHT);
    ProgressiveRender render =
        new ProgressiveRender(request, setup, 2, () -> 0, block -> sampledAtPaint.add(sampled));
    finish(render);
    return render;
  }

  private void finish(ProgressiveRender render) {
    finish(render, () -> {});
  }

  private void finish(ProgressiveRender render, Runnable afterJob) {
    JobRunner runner = new JobRunner();
    Sampler sampler = new CountingSampler(render.sampleBuffer().setup());
    while (!render.isFinished()) {
      Job job = render.step() ? null : render.take();
      if (job != null) {
        jobs.add(job);
        runner.begin(Job.decode(job.encode()), sampler);
        render.complete(job, runner.results());
        afterJob.run();
      }
    }
  }

  private final class CountingSampler implements Sampler {
    private final Setup setup;

    CountingSampler(Setup setup) {
      this.setup = setup;
    }

    @Override
    public void begin(Points points, Samples results) {
      sampled += points.size();
      for (int i = 0; i < points.size(); i++) {
        Complex point = setup.grid().point(points.x[i], points.y[i]).round();
        Pixel pixel = Pixel.of(setup, MeasuredProgram.program(setup), point);
        int slot = points.slots[i];
        results.counts[slot] = pixel.count();
        results.tags[slot] = pixel.flag();
        results.shades[slot] = (float) pixel.shade();
        results.re[slot] = (float) pixel.value().re();
        results.im[slot] = (float) pixel.value().im();
      }
    }

    @Override
    public boolean advance() {
      return true;
    }
  }
}
