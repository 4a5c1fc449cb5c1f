package montel.formats.image;

import java.io.ByteArrayOutputStream;
import java.util.zip.CRC32;
import montel.scene.Link;
import montel.scene.Scene;

/**
 * The parts of an RGB PNG, so that a picture of any size can be written a strip at a time: the
 * {@link #head}; the {@link #scanlines}, deflated as one stream, in any number of {@link #data}
 * chunks; and the {@link #end}.
 */
public final class Png {
  public static final String SIGNATURE = "\u0089PNG\r\n\u001A\n";

  /** The keyword of the text chunk that holds the scene, as a link. */
  public static final String KEYWORD = "Montel";

  private static final byte[] EIGHT_BIT_RGB = {8, 2, 0, 0, 0};
  private static final byte FILTER_SUB = 1;

  private Png() {}

  /** The scene comes before the pixels, so that opening a huge picture reads only its start. */
  public static byte[] head(int width, int height, Scene scene) {
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    writeInt(header, width);
    writeInt(header, height);
    header.write(EIGHT_BIT_RGB, 0, EIGHT_BIT_RGB.length);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(out, latin1(SIGNATURE));
    write(out, chunk("IHDR", header.toByteArray()));
    write(out, chunk("tEXt", latin1(KEYWORD + '\0' + Link.write(scene))));
    return out.toByteArray();
  }

  /**
   * Whole rows of pixels as ImageData holds them, with PNG's Sub filter: each byte minus that of
   * the pixel to its left.
   */
  public static byte[] scanlines(int[] pixels, int width) {
    byte[] lines = new byte[pixels.length / width * (1 + 3 * width)];
    int at = 0;
    for (int row = 0; row < pixels.length; row += width) {
      lines[at++] = FILTER_SUB;
      int left = 0;
      for (int i = row; i < row + width; i++) {
        int pixel = pixels[i];
        lines[at++] = (byte) (pixel - left);
        lines[at++] = (byte) ((pixel >> 8) - (left >> 8));
        lines[at++] = (byte) ((pixel >> 16) - (left >> 16));
        left = pixel;
      }
    }
    return lines;
  }

  public static byte[] data(byte[] deflated) {
    return chunk("IDAT", deflated);
  }

  public static byte[] end() {
    return chunk("IEND", new byte[0]);
  }

  public static byte[] chunk(String type, byte[] data) {
    CRC32 check = new CRC32();
    check.update(latin1(type));
    check.update(data);
    ByteArrayOutputStream out = new ByteArrayOutputStream(data.length + 12);
    writeInt(out, data.length);
    write(out, latin1(type));
    write(out, data);
    writeInt(out, (int) check.getValue());
    return out.toByteArray();
  }

  private static byte[] latin1(String text) {
    byte[] bytes = new byte[text.length()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) text.charAt(i);
    }
    return bytes;
  }

  private static void write(ByteArrayOutputStream out, byte[] bytes) {
    out.write(bytes, 0, bytes.length);
  }

  private static void writeInt(ByteArrayOutputStream out, int value) {
    for (int shift = 24; shift >= 0; shift -= 8) {
      out.write(value >> shift);
    }
  }
}
