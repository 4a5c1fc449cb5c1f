package montel.engine;

import java.util.function.Consumer;
import montel.engine.port.Message.AskReference;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.JobDone;
import montel.engine.port.Message.ReferenceSent;
import montel.engine.port.Message.RunJob;
import montel.engine.port.Message.SendReference;
import montel.engine.port.Message.TakeReference;
import montel.engine.port.Message.ToWorker;
import montel.engine.port.Transport;
import montel.wasm.InterpretingHost;

/** A real {@link WorkerLoop} on a simulated thread, whose kernels run in an interpreter. */
final class FakeWorker implements Transport.Connection {
  final FakeClock clock;
  final InterpretingHost host = new TimedHost();
  int compilations;
  boolean terminated;
  int packetsTaken;
  int packetsSent;
  FromWorker lastSent;

  private final Simulation simulation;
  private final Consumer<FromWorker> onMessage;
  private final Consumer<String> onCrash;
  private WorkerLoop loop;
  private double diedAt = Double.POSITIVE_INFINITY;

  FakeWorker(Simulation simulation, Consumer<FromWorker> onMessage, Consumer<String> onCrash) {
    this.simulation = simulation;
    this.onMessage = onMessage;
    this.onCrash = onCrash;
    clock = new FakeClock(() -> simulation.workerReadingMs);
    clock.at(simulation.time(), this::load);
  }

  @Override
  public void send(ToWorker message) {
    ToWorker received = transferred(message);
    packetsTaken += message instanceof TakeReference take && take.isFilled() ? 1 : 0;
    simulation.jobs += message instanceof RunJob ? 1 : 0;
    clock.at(simulation.time(), () -> loop.receive(received));
  }

  @Override
  public void terminate() {
    terminated = true;
    kill();
  }

  /** As the system does it: with no event. */
  void kill() {
    diedAt = Math.min(diedAt, simulation.time());
  }

  void trap(String cause) {
    kill();
    simulation.main.soon(() -> onCrash.accept(cause));
  }

  /** Sends a message in the worker's name, whatever it is doing. */
  void say(FromWorker message) {
    simulation.main.soon(
        () -> {
          if (!terminated) {
            onMessage.accept(message);
          }
        });
  }

  boolean isAlive() {
    return diedAt == Double.POSITIVE_INFINITY;
  }

  private void load() {
    clock.spend(simulation.loadMs);
    if (simulation.loadFailure == null) {
      loop = new WorkerLoop(clock, host, simulation::allocate, this::reply);
    } else {
      trap(simulation.loadFailure);
    }
  }

  /** An event runs whole, ahead of the main thread, so what it sent after its death is dropped. */
  private void reply(FromWorker message) {
    FromWorker received = transferred(message);
    packetsSent += message instanceof ReferenceSent ? 1 : 0;
    lastSent = message;
    double sentAt = clock.time();
    simulation.main.at(
        sentAt,
        () -> {
          if (!terminated && sentAt <= diedAt) {
            onMessage.accept(received);
          }
        });
  }

  private static ToWorker transferred(ToWorker message) {
    if (message instanceof SendReference send) {
      return new SendReference(send.ticket(), send.key(), FakeBuffer.transfer(send.buffer()));
    } else if (message instanceof TakeReference take) {
      return new TakeReference(take.key(), take.isFilled(), FakeBuffer.transfer(take.buffer()));
    }
    return message instanceof RunJob job
        ? new RunJob(job.picture(), FakeBuffer.transfer(job.buffer()))
        : message;
  }

  private static FromWorker transferred(FromWorker message) {
    if (message instanceof AskReference ask) {
      return new AskReference(ask.key(), FakeBuffer.transfer(ask.buffer()));
    } else if (message instanceof ReferenceSent sent) {
      return new ReferenceSent(sent.ticket(), sent.isFilled(), FakeBuffer.transfer(sent.buffer()));
    }
    return message instanceof JobDone done
        ? new JobDone(done.picture(), FakeBuffer.transfer(done.buffer()), done.status())
        : message;
  }

  private final class TimedHost extends InterpretingHost {
    @Override
    public Export instantiate(byte[] module, String name) {
      compilations++;
      clock.spend(simulation.compileMs);
      simulation.onCompile.run();
      Export export = super.instantiate(module, name);
      return (address, argument) -> {
        clock.spend(simulation.kernelCallMs.getAsDouble());
        return export.call(address, argument);
      };
    }
  }
}
