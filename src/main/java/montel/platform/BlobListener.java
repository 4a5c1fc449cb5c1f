package montel.platform;

import org.teavm.jso.file.Blob;

/** Follows an export whose file a {@link BlobCollector} gathers. */
public interface BlobListener {
  /** The share done, from 0 to 1. */
  void progressed(double share);

  void finished(Blob file);

  void failed(String message);
}
