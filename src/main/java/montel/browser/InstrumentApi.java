package montel.browser;

/** The instruments' methods in the JavaScript API. */
final class InstrumentApi {
  private InstrumentApi() {}

  static void install(Bag api, Engine engine) {}
}
