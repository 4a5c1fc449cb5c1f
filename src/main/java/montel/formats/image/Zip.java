package montel.formats.image;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import montel.base.InputException;

/**
 * Writes a zip a file at a time, without compressing: it is for PNGs. The archive is each {@link
 * #entry} in turn, and then the {@link #end}.
 */
public final class Zip {
  private static final int MAX_FILES = 0xFFFF;
  private static final int VERSION = 20;
  private static final int UTF_8_NAMES = 0x800;

  /** Midnight on 1 January 1980, the earliest time that the format has. */
  private static final int TIME = 0x00210000;

  private final ByteArrayOutputStream directory = new ByteArrayOutputStream();
  private int files;
  private int offset;

  /** One file with its header. Throws InputException past 65,535 files or 2 GB. */
  public byte[] entry(String name, byte[] content) {
    byte[] path = name.getBytes(StandardCharsets.UTF_8);
    if (files == MAX_FILES || offset + 30L + path.length + content.length > Integer.MAX_VALUE) {
      throw new InputException("The zip is past the limit of 65,535 files or 2 GB.");
    }
    CRC32 check = new CRC32();
    check.update(content);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(out, 4, 0x04034B50);
    describe(out, check, content.length, path.length);
    out.write(path, 0, path.length);
    out.write(content, 0, content.length);

    write(directory, 4, 0x02014B50);
    write(directory, 2, VERSION);
    describe(directory, check, content.length, path.length);
    write(directory, 2, 0, 0, 0, 0, 0); // no comment, the first disk, no attributes
    write(directory, 4, offset);
    directory.write(path, 0, path.length);
    files++;
    offset += out.size();
    return out.toByteArray();
  }

  /** The directory of the entries so far. */
  public byte[] end() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(directory.toByteArray(), 0, directory.size());
    write(out, 4, 0x06054B50);
    write(out, 2, 0, 0, files, files);
    write(out, 4, directory.size(), offset);
    write(out, 2, 0);
    return out.toByteArray();
  }

  private static void describe(ByteArrayOutputStream out, CRC32 check, int size, int nameLength) {
    write(out, 2, VERSION, UTF_8_NAMES, 0);
    write(out, 4, TIME, (int) check.getValue(), size, size);
    write(out, 2, nameLength, 0);
  }

  /** Each value in so many bytes, the lowest first. */
  private static void write(ByteArrayOutputStream out, int width, int... values) {
    for (int value : values) {
      for (int i = 0; i < width; i++) {
        out.write(value >> 8 * i);
      }
    }
  }
}
