package montel.engine;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.zip.DeflaterOutputStream;
import montel.engine.port.Compressor;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.NativeBuffer;
import montel.engine.port.Ports;
import montel.engine.port.Transport;

/** An engine on fake ports: a deterministic simulation of its threads, in simulated time. */
public final class Simulation implements Transport, Compressor {
  private static final double LONGEST_RUN_MS = 4 * 3_600_000;

  public final List<String> bugs = new ArrayList<>();
  final FakeClock main = new FakeClock(() -> 0.01);

  /** Every worker that has been started, in order. */
  final List<FakeWorker> workers = new ArrayList<>();

  double loadMs = 50;
  String loadFailure;
  double compileMs = 20;
  Runnable onCompile = () -> {};
  DoubleSupplier kernelCallMs = () -> 1;
  double workerReadingMs = 0.01;
  int jobs;
  int buffers;
  private int openStreams;

  public Engine engine(int workerCount) {
    return new Engine(new Ports(main, this, this, bugs::add), workerCount);
  }

  @Override
  public Connection startWorker(Consumer<FromWorker> onMessage, Consumer<String> onCrash) {
    FakeWorker worker = new FakeWorker(this, onMessage, onCrash);
    workers.add(worker);
    return worker;
  }

  @Override
  public NativeBuffer allocate(int bytes) {
    buffers++;
    return new FakeBuffer(ByteBuffer.allocate(bytes));
  }

  @Override
  public Deflation open(Consumer<byte[]> onOutput, Runnable onEnd) {
    openStreams++;
    ByteArrayOutputStream input = new ByteArrayOutputStream();
    return new Deflation() {
      @Override
      public void write(byte[] bytes, Runnable onTaken) {
        input.writeBytes(bytes);
        main.soon(onTaken);
      }

      @Override
      public void finish() {
        openStreams--;
        byte[] output = deflate(input.toByteArray());
        int half = output.length / 2;
        main.soon(() -> onOutput.accept(Arrays.copyOfRange(output, 0, half)));
        main.soon(() -> onOutput.accept(Arrays.copyOfRange(output, half, output.length)));
        main.soon(onEnd);
      }

      @Override
      public void abort() {
        openStreams--;
      }
    };
  }

  public int openStreams() {
    return openStreams;
  }

  /** The main thread's time. */
  double time() {
    return main.time();
  }

  public void runUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertTrue(runNext(), "every thread is idle, and the awaited event has not come");
    }
  }

  void runFor(int milliseconds) {
    boolean[] over = {false};
    main.after(milliseconds, () -> over[0] = true);
    runUntil(() -> over[0]);
  }

  /** Fails if a timer or a worker never comes to rest. */
  public void runUntilIdle() {
    boolean busy = true;
    while (busy) {
      busy = runNext();
    }
  }

  private boolean runNext() {
    FakeClock next = main;
    for (FakeWorker worker : workers) {
      if (worker.isAlive() && worker.clock.nextTime() < next.nextTime()) {
        next = worker.clock;
      }
    }
    if (next.nextTime() == Double.POSITIVE_INFINITY) {
      return false;
    }
    assertTrue(next.nextTime() < LONGEST_RUN_MS, "the simulation does not end");
    next.runNext();
    return true;
  }

  private static byte[] deflate(byte[] input) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (DeflaterOutputStream stream = new DeflaterOutputStream(output)) {
      stream.write(input);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return output.toByteArray();
  }
}
