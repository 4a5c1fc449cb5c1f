package montel.browser;

/** The JavaScript API's methods that open and save files. */
final class FileApi {
  private FileApi() {}

  static void install(Bag api, Engine engine) {}
}
