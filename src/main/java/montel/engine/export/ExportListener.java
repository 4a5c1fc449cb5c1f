package montel.engine.export;

/** Receives an export's file, and follows its course. Nothing is called after a cancel. */
public interface ExportListener {
  /** The share done, from 0 to 1. */
  void progressed(double share);

  /** The next bytes of the file. */
  void wrote(byte[] bytes);

  /** The file is whole. */
  void finished(String mediaType);

  /** What was written is of no use. The message is for the user. */
  void failed(String message);
}
