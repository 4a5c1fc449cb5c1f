package montel.platform;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import montel.base.InputException;
import montel.dynamics.Finding;
import montel.dynamics.Instrument;
import montel.scene.Scene;
import montel.scene.Setup;

/** Both ends of an instrument's task: the question on the main thread, the answer in a worker. */
public final class InstrumentTasks {
  private InstrumentTasks() {}

  /** Starts a search at the precision of the scene's view. */
  public static Task ask(
      Engine engine,
      Instrument instrument,
      Scene scene,
      Scene arguments,
      Consumer<Finding> onFinding,
      Consumer<String> onFailure) {
    return engine.run(
        instrument.key(),
        scene,
        arguments,
        reply -> onFinding.accept(Finding.decode(reply.text())),
        onFailure);
  }

  /** Throws InputException, with a message for the user, if the task cannot be done. */
  static Reply perform(
      String name, Scene scene, Setup setup, Scene arguments, DoubleConsumer progress) {
    Instrument instrument = Instrument.named(name);
    if (instrument == null) {
      throw new InputException("There is no instrument named " + name + ".");
    }
    return Reply.of(instrument.use(scene, setup, arguments, progress).encode());
  }
}
