package montel.platform;

import java.util.ArrayList;
import java.util.List;
import montel.render.Job;
import montel.scene.Samples;
import org.teavm.jso.typedarrays.ArrayBuffer;

/**
 * The buffers that carry a job to a worker and its samples back. They go round and round, because
 * the first touch of fresh memory costs more than computing an easy pixel.
 */
final class JobBuffers {
  private static final int SAMPLE_BYTES = 20;
  private static final int MAX_KEPT = 16;
  private static final List<ArrayBuffer> SPARE = new ArrayList<>();

  private static Samples unpacked = new Samples(0);

  private JobBuffers() {}

  /** A buffer that starts with the job, and has room for the answer. */
  static ArrayBuffer pack(Job job) {
    int[] numbers = job.encode();
    ArrayBuffer parcel = spare(Math.max(4 + 4 * numbers.length, SAMPLE_BYTES * job.size()));
    Buffers.fill(parcel, 0, new int[] {numbers.length}, 1);
    Buffers.fill(parcel, 4, numbers, numbers.length);
    return parcel;
  }

  static Job job(ArrayBuffer parcel) {
    int[] length = new int[1];
    Buffers.extract(parcel, 0, length, 1);
    int[] numbers = new int[length[0]];
    Buffers.extract(parcel, 4, numbers, numbers.length);
    return Job.decode(numbers);
  }

  static void answer(ArrayBuffer parcel, Samples samples, int size) {
    Buffers.fill(parcel, 0, samples.counts, size);
    Buffers.fill(parcel, 4 * size, samples.tags, size);
    Buffers.fill(parcel, 8 * size, samples.shades, size);
    Buffers.fill(parcel, 12 * size, samples.re, size);
    Buffers.fill(parcel, 16 * size, samples.im, size);
  }

  /**
   * Takes the parcel back. Its samples come first in the result, which holds until the next call.
   */
  static Samples unpack(ArrayBuffer parcel, int size) {
    if (unpacked.size() < size) {
      unpacked = new Samples(size);
    }
    Buffers.extract(parcel, 0, unpacked.counts, size);
    Buffers.extract(parcel, 4 * size, unpacked.tags, size);
    Buffers.extract(parcel, 8 * size, unpacked.shades, size);
    Buffers.extract(parcel, 12 * size, unpacked.re, size);
    Buffers.extract(parcel, 16 * size, unpacked.im, size);
    SPARE.add(parcel);
    if (SPARE.size() > MAX_KEPT) {
      SPARE.remove(0);
    }
    return unpacked;
  }

  private static ArrayBuffer spare(int bytes) {
    for (int i = SPARE.size() - 1; i >= 0; i--) {
      int length = SPARE.get(i).getByteLength();
      if (length >= bytes && length < 4 * bytes) {
        return SPARE.remove(i);
      }
    }
    return new ArrayBuffer(bytes + bytes / 8);
  }
}
