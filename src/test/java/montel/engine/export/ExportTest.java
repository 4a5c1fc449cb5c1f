package montel.engine.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.imageio.ImageIO;
import montel.engine.Engine;
import montel.engine.Simulation;
import montel.formats.Formats;
import montel.scene.Keys;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;

/** Exports on a simulated engine, read back with the JDK's own decoders. */
class ExportTest implements ExportListener {
  private static final Scene DISC =
      Scene.EMPTY
          .with(Keys.SCRIPT, "iterate z^2+c until z escapes.")
          .with(Keys.ITERATIONS, 20)
          .with("plane", "dynamical");
  private static final Scene SMALL_FRAMES =
      Scene.EMPTY.with("frames", "3").with("width", "12").with("height", "8");

  private final Simulation simulation = new Simulation();
  private final Engine engine = simulation.engine(2);
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private final List<Double> shares = new ArrayList<>();
  private final List<String> outcomes = new ArrayList<>();

  @Test
  void aPngHasThePictureItsOverlayAndItsScene() throws IOException {
    Overlay redCorner =
        (pixels, width, top) -> {
          int[] drawn = pixels.clone();
          drawn[0] = 0xFF0000FF;
          return drawn;
        };
    PngExport.start(engine, new PngRequest(DISC, 24, 16, true, redCorner), this);
    simulation.runUntilIdle();
    assertEquals(List.of("image/png"), outcomes);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(file.toByteArray()));
    assertEquals(List.of(24, 16), List.of(image.getWidth(), image.getHeight()));
    assertEquals(0xFFFF0000, image.getRGB(0, 0));
    assertEquals(0xFF000000, image.getRGB(12, 8), "inside the unit disc");
    assertNotEquals(0xFF000000, image.getRGB(23, 15));
    assertEquals(DISC, sceneOf(file.toByteArray()));
    assertProgressRisesToOne();
  }

  @Test
  void aPathsFramesAreAZipOfPngsAlongIt() throws IOException {
    PathExport.frames(engine, DISC.with("path", "0;-1"), SMALL_FRAMES, this);
    simulation.runUntilIdle();
    assertEquals(List.of("application/zip"), outcomes);
    Map<String, Double> parameters = new HashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file.toByteArray()))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] png = zip.readAllBytes();
        assertEquals(12, ImageIO.read(new ByteArrayInputStream(png)).getWidth());
        parameters.put(entry.getName(), sceneOf(png).get(Keys.C_RE).doubleValue());
      }
    }
    assertEquals(
        Map.of("julia-0001.png", 0.0, "julia-0002.png", -0.5, "julia-0003.png", -1.0), parameters);
    assertProgressRisesToOne();
  }

  @Test
  void aCancelDuringCompressionAbortsTheStreamAndSaysNothingMore() {
    FileExport export = PathExport.frames(engine, DISC.with("path", "0;-1"), SMALL_FRAMES, this);
    simulation.runUntil(() -> simulation.openStreams() > 0);
    export.cancel();
    int reports = shares.size();
    simulation.runUntilIdle();
    assertEquals(0, simulation.openStreams());
    assertEquals(List.of(0, reports, 0), List.of(file.size(), shares.size(), outcomes.size()));
  }

  @Test
  void badInputThatShowsOnlyInALaterStepIsAdvice() {
    Scene settings = Scene.EMPTY.with("cells", "8").with("layers", "2");
    PathExport.solid(engine, DISC.with("path", "5;6"), settings, this);
    simulation.runUntilIdle();
    assertEquals(1, outcomes.size());
    assertTrue(outcomes.get(0).startsWith("The solid is empty"), outcomes.get(0));
    assertEquals(List.of(), simulation.bugs);
  }

  @Test
  void anyOtherExceptionInAStepIsABug() {
    Overlay faulty =
        (pixels, width, top) -> {
          throw new IllegalArgumentException("no canvas");
        };
    PngExport.start(engine, new PngRequest(DISC, 4, 4, false, faulty), this);
    simulation.runUntilIdle();
    assertTrue(outcomes.toString().contains("a bug in Montel"), outcomes.toString());
    assertEquals(1, simulation.bugs.size());
  }

  @Override
  public void progressed(double share) {
    shares.add(share);
  }

  @Override
  public void wrote(byte[] bytes) {
    file.writeBytes(bytes);
  }

  @Override
  public void finished(String mediaType) {
    outcomes.add(mediaType);
  }

  @Override
  public void failed(String message) {
    outcomes.add(message);
  }

  private void assertProgressRisesToOne() {
    assertEquals(shares.stream().sorted().toList(), shares);
    assertEquals(1, shares.get(shares.size() - 1));
  }

  private static Scene sceneOf(byte[] png) {
    return Formats.open("a.png", png, png.length).applyTo(Scene.EMPTY, 0).scene();
  }
}
