package montel.formats.syntax;

import montel.base.InputException;

/** A binary file, read with every position checked. */
public record BinaryReader(byte[] all) {
  public static InputException damaged() {
    return new InputException("It is cut off or damaged.");
  }

  /** The big-endian number in so many bytes. */
  public long number(long at, int length) {
    int from = index(at, length);
    long value = 0;
    for (int i = from; i < from + length; i++) {
      value = value << 8 | all[i] & 0xFF;
    }
    return value;
  }

  public String latin1(long at, long length) {
    int from = index(at, length);
    return TextDecoder.latin1(all, from, from + (int) length);
  }

  /** The position as an index, if the file has so many bytes from there on. */
  public int index(long at, long length) {
    if (at < 0 || length < 0 || at > all.length || length > all.length - at) {
      throw damaged();
    }
    return (int) at;
  }
}
