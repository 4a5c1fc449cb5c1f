package montel.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static montel.formats.SampleFiles.assertRefused;
import static montel.formats.SampleFiles.open;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import javax.imageio.ImageIO;
import montel.colour.Rgb;
import montel.formats.image.Png;
import montel.scene.Keys;
import montel.scene.ParsedScene;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;

class PngTest {
  private static final Scene SCENE =
      Scene.EMPTY.with(Keys.SCRIPT, SampleFiles.SCRIPT).with("span", "1e-400");
  private static final int[] PIXELS = new Random(1).ints(7 * 5).toArray();

  /** The rows come in two strips, and the deflated bytes in two chunks. */
  static byte[] picture() {
    byte[] deflated =
        deflate(
            join(
                Png.scanlines(Arrays.copyOfRange(PIXELS, 0, 14), 7),
                Png.scanlines(Arrays.copyOfRange(PIXELS, 14, 35), 7)));
    return join(
        Png.head(7, 5, SCENE),
        Png.data(Arrays.copyOfRange(deflated, 0, 20)),
        Png.data(Arrays.copyOfRange(deflated, 20, deflated.length)),
        Png.end());
  }

  static byte[] commented(String type, String head, byte[] text) {
    return join(latin1(Png.SIGNATURE), Png.chunk(type, join(latin1(head), text)), Png.end());
  }

  @Test
  void anotherDecoderSeesTheSamePixels() throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(picture()));
    for (int i = 0; i < PIXELS.length; i++) {
      assertEquals(Rgb.swap(PIXELS[i]), image.getRGB(i % 7, i / 7) & Rgb.WHITE);
    }
  }

  @Test
  void theSceneComesBackEvenFromTheStartOfAHugeFile() {
    assertEquals(new ParsedScene(SCENE, List.of()), open("a.png", picture()));
    byte[] start = Arrays.copyOf(picture(), picture().length - 30);
    assertEquals(SCENE, Formats.open("a.png", start, 3e9).applyTo(Scene.EMPTY, 0).scene());
  }

  @Test
  void findsTheLocationsOfOtherProgramsInEachKindOfTextChunk() {
    for (String text : List.of(SampleFiles.KFR.replace("\n", "\r\n"), SampleFiles.TOML)) {
      ParsedScene location = open("", text);
      assertEquals(location, open("a.png", commented("tEXt", "Comment\0", latin1(text))));
      assertEquals(
          location, open("a.png", commented("zTXt", "Comment\0\0", deflate(latin1(text)))));
      assertEquals(
          location, open("a.png", commented("iTXt", "Comment\0\1\0en\0\0", deflate(latin1(text)))));
    }
  }

  @Test
  void refusesWhatIsDamaged() {
    assertRefused("cut off", "a.png", Arrays.copyOf(picture(), picture().length - 30));
    assertRefused("holds no scene", "a.png", commented("tEXt", "Comment\0", latin1("A cat")));
    assertRefused(
        "limit", "a.png", commented("zTXt", "Comment\0\0", deflate(new byte[20_000_000])));
    byte[] flipped = picture();
    flipped[60] ^= 1;
    assertRefused("checksum", "a.png", flipped);
  }

  static byte[] deflate(byte[] bytes) {
    Deflater deflater = new Deflater();
    deflater.setInput(bytes);
    deflater.finish();
    byte[] out = new byte[1 << 16];
    int length = deflater.deflate(out);
    deflater.end();
    return Arrays.copyOf(out, length);
  }

  private static byte[] latin1(String text) {
    return text.getBytes(ISO_8859_1);
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
