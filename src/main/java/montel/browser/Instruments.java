package montel.browser;

import java.util.function.DoubleConsumer;
import montel.scene.Scene;
import montel.scene.Setup;

/** The instruments' tasks, which run in a worker. */
final class Instruments {
  private Instruments() {}

  /** Throws IllegalArgumentException, with a message for the user, if the task cannot be done. */
  static Reply perform(
      String name, Scene scene, Setup setup, Scene arguments, DoubleConsumer progress) {
    throw new IllegalArgumentException("There is no instrument named " + name + ".");
  }
}
