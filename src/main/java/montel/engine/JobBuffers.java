package montel.engine;

import java.util.ArrayList;
import java.util.List;
import montel.engine.port.NativeBuffer;
import montel.engine.port.Transport;
import montel.render.Job;
import montel.scene.Samples;

/**
 * The buffers that carry a job to a worker and its samples back. They are recycled, because the
 * first touch of fresh memory costs more than computing an easy pixel.
 *
 * <p>Going out, a buffer holds the length of the encoded job and then its numbers. Coming back, it
 * holds the five arrays of {@link Samples}, one after another.
 */
final class JobBuffers {
  private static final int SAMPLE_BYTES = 20;
  private static final int MAX_SPARE = 16;

  private final Transport transport;
  private final List<NativeBuffer> spare = new ArrayList<>();
  private Samples unpacked = new Samples(0);

  JobBuffers(Transport transport) {
    this.transport = transport;
  }

  /** A buffer that holds the job, and has room for its samples. */
  NativeBuffer packJob(Job job) {
    int[] numbers = job.encode();
    NativeBuffer buffer = take(Math.max(4 + 4 * numbers.length, SAMPLE_BYTES * job.size()));
    buffer.write(0, new int[] {numbers.length}, 1);
    buffer.write(4, numbers, numbers.length);
    return buffer;
  }

  static Job unpackJob(NativeBuffer buffer) {
    int[] length = new int[1];
    buffer.read(0, length, 1);
    int[] numbers = new int[length[0]];
    buffer.read(4, numbers, numbers.length);
    return Job.decode(numbers);
  }

  static void packSamples(NativeBuffer buffer, Samples samples, int size) {
    buffer.write(0, samples.counts, size);
    buffer.write(4 * size, samples.tags, size);
    buffer.write(8 * size, samples.shades, size);
    buffer.write(12 * size, samples.re, size);
    buffer.write(16 * size, samples.im, size);
  }

  /** Recycles the buffer. Its samples come first in the result, which the next call overwrites. */
  Samples unpackSamples(NativeBuffer buffer, int size) {
    if (unpacked.size() < size) {
      unpacked = new Samples(size);
    }
    buffer.read(0, unpacked.counts, size);
    buffer.read(4 * size, unpacked.tags, size);
    buffer.read(8 * size, unpacked.shades, size);
    buffer.read(12 * size, unpacked.re, size);
    buffer.read(16 * size, unpacked.im, size);
    spare.add(buffer);
    if (spare.size() > MAX_SPARE) {
      spare.remove(0);
    }
    return unpacked;
  }

  /** A small job leaves the large buffers alone, and a new buffer has room for a larger tile. */
  private NativeBuffer take(int bytes) {
    for (int i = spare.size() - 1; i >= 0; i--) {
      int length = spare.get(i).byteLength();
      if (length >= bytes && length < 4 * bytes) {
        return spare.remove(i);
      }
    }
    return transport.allocate(bytes + bytes / 8);
  }
}
