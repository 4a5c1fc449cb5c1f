package montel.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import montel.base.InputException;
import montel.colour.ColourKeys;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Link;
import montel.scene.ParsedScene;
import montel.scene.Scene;
import montel.script.Compiler;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A damaged file either opens as a valid scene or is refused with a message. Any other exception
 * would be a trap in the browser. The caps on time and memory catch runaway loops.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  private static final int MUTANTS = 1500;
  private static final long MAX_ALLOCATED = 32 << 20;
  private static final String[] WORDS = {
    "-",
    "0",
    "1e999",
    "1e-24999",
    "2147483648",
    "99999999999999999999",
    "NaN",
    "\"",
    "\"\"\"",
    "\\",
    "[",
    "]]",
    "{",
    "}",
    "=",
    ",",
    ";",
    "|",
    "/",
    ":",
    ".",
    "\n",
    "%",
    "\0",
    "\u00FF",
    "rot{}"
  };

  static Stream<Arguments> files() {
    Scene scene =
        Scene.EMPTY.with(Keys.SCRIPT, SampleFiles.SCRIPT).with("palette", "ff0000 00ff00");
    return Stream.of(
        text("a.txt", SampleFiles.SCRIPT),
        text("link", "#" + Link.write(scene.with("span", "1e-9"))),
        text(
            "a.kfr",
            SampleFiles.KFR + "RotateAngle: 5\nStretchAmount: 2\nSmoothMethod: 2\nSeedR: 1"),
        text("hybrid.kfr", SampleFiles.HYBRID_KFR),
        text("a.toml", SampleFiles.TOML),
        text("a.kfp", SampleFiles.KFP),
        text("a.map", SampleFiles.MAP),
        text("a.ggr", SampleFiles.GGR),
        text("a.ugr", SampleFiles.UGR),
        Arguments.of("a.fs", KeyedArchive.document(FractalStreamTest.SCRIPT, false, 3, 0.5)),
        Arguments.of("a.png", PngTest.picture()),
        Arguments.of("kf.png", SampleFiles.compressedKfrPicture()));
  }

  private static Arguments text(String name, String text) {
    return Arguments.of(name, text.getBytes(UTF_8));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void mutatedFilesOpenAsValidScenesOrAreRefused(String name, byte[] file) {
    SampleFiles.openAll(name, file);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int i = 0; i < MUTANTS; i++) {
      byte[] mutant = mutate(random.nextBoolean() ? file : mutate(file, random), random);
      long before = threads.getCurrentThreadAllocatedBytes();
      refused += opens(name, mutant) ? 0 : 1;
      assertTrue(threads.getCurrentThreadAllocatedBytes() - before < MAX_ALLOCATED, "mutant " + i);
    }
    assertTrue(refused > 0 && refused < MUTANTS, refused + " refused");
  }

  private static boolean opens(String name, byte[] file) {
    ParsedScene reading;
    try {
      reading = SampleFiles.open(name, file);
    } catch (InputException e) {
      assertTrue(e.getMessage().contains(" cannot be opened. "), e.getMessage());
      return false;
    }
    List<Key<?>> keys = new ArrayList<>(Keys.ALL);
    keys.addAll(ColourKeys.ALL);
    assertEquals(reading, reading.checked(keys));
    if (name.endsWith(".kfr") || name.endsWith(".toml")) {
      String script = reading.scene().get(Keys.SCRIPT);
      assertNotNull(Compiler.compile(script).script(), script);
    }
    return true;
  }

  /** Replaces a stretch by a byte, an awkward word or copies of itself; or cuts the file off. */
  private static byte[] mutate(byte[] file, Random random) {
    int from = random.nextInt(file.length + 1);
    int kind = random.nextInt(7);
    int length = Math.min(file.length - from, kind < 3 ? 1 : random.nextInt(12));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(file, 0, from);
    if (kind < 3) {
      out.write(kind == 0 ? '0' + random.nextInt(10) : random.nextInt(256));
    } else if (kind < 5) {
      out.writeBytes(WORDS[random.nextInt(WORDS.length)].getBytes(UTF_8));
    }
    for (int copies = kind == 5 ? random.nextInt(200) : 0; copies > 0; copies--) {
      out.write(file, from, length);
    }
    out.write(file, from + length, kind == 6 ? 0 : file.length - from - length);
    return out.toByteArray();
  }
}
