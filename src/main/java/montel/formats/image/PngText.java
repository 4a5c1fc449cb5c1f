package montel.formats.image;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import montel.base.InputException;
import montel.formats.Formats;
import montel.formats.syntax.BinaryReader;
import montel.formats.syntax.TextDecoder;

/** Reads the text chunks of a PNG, plain or compressed. */
public final class PngText {
  private static final int MAX_TEXTS = 32;

  /** The bytes of a chunk that are not its data: length, type and checksum. */
  private static final int FRAME = 12;

  private PngText() {}

  /**
   * The texts that may hold a scene, by keyword.
   *
   * @param isWhole false if these are only the first bytes of the file
   */
  public static Map<String, String> read(byte[] file, boolean isWhole) {
    BinaryReader bytes = new BinaryReader(file);
    Map<String, String> texts = new LinkedHashMap<>();
    int seen = 0;
    for (int at = Png.SIGNATURE.length(); at + FRAME <= file.length; ) {
      long length = bytes.number(at, 4);
      String type = bytes.latin1(at + 4, 4);
      if (type.equals("IEND")) {
        return texts;
      } else if (length > file.length - at - FRAME) {
        break;
      } else if (type.endsWith("Xt") && seen++ < MAX_TEXTS) {
        check(bytes, at, (int) length);
        readText(type, Arrays.copyOfRange(file, at + 8, at + 8 + (int) length), texts);
      }
      at += (int) length + FRAME;
    }
    if (isWhole) {
      throw new InputException("The picture is cut off.");
    }
    return texts;
  }

  private static void check(BinaryReader bytes, int at, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes.all(), at + 4, length + 4);
    if ((int) sum.getValue() != (int) bytes.number(at + 8L + length, 4)) {
      throw new InputException("The text in the picture is damaged: its checksum is wrong.");
    }
  }

  private static void readText(String type, byte[] data, Map<String, String> texts) {
    int start = afterZero(data, 0);
    String keyword = TextDecoder.latin1(data, 0, start - 1);
    if (keyword.startsWith("Raw profile") || keyword.startsWith("XML:")) {
      return;
    }
    boolean isCompressed = type.equals("zTXt");
    if (type.equals("iTXt")) {
      // A compression flag and method, then a language and a translated keyword.
      isCompressed = new BinaryReader(data).number(start, 1) != 0;
      start = afterZero(data, afterZero(data, start + 2));
    } else if (isCompressed) {
      start = new BinaryReader(data).index(start, 1) + 1;
    }
    byte[] text = Arrays.copyOfRange(data, start, data.length);
    texts.putIfAbsent(keyword, TextDecoder.decode(isCompressed ? inflate(text) : text));
  }

  private static int afterZero(byte[] data, int from) {
    for (int i = from; i < data.length; i++) {
      if (data[i] == 0) {
        return i + 1;
      }
    }
    throw BinaryReader.damaged();
  }

  private static byte[] inflate(byte[] deflated) {
    byte[] text = new byte[Formats.MAX_BYTES / MAX_TEXTS * 2];
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(deflated);
      int length = inflater.inflate(text);
      if (!inflater.finished()) {
        throw new InputException(
            "The compressed text in the picture is cut off, or past the limit of "
                + (text.length / 1024 + " kB."));
      }
      return Arrays.copyOf(text, length);
    } catch (DataFormatException e) {
      throw new InputException("The compressed text in the picture is damaged.", e);
    } finally {
      inflater.end();
    }
  }
}
