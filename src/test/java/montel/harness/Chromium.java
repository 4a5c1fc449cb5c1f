package montel.harness;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType.LaunchOptions;
import com.microsoft.playwright.Playwright;
import java.util.List;
import java.util.Map;

/** The one headless Chromium that all tests share. It ends with the JVM. */
public final class Chromium {
  /**
   * The address bar's pop-ups are pages of their own, which cost each test's profile two seconds of
   * processor time. This flag replaces Playwright's, so the rest repeats what matters of that.
   */
  private static final String FEATURES_OFF =
      "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,AimEnabled,"
          + "DestroyProfileOnBrowserClose,DialMediaRouteProvider,HttpsUpgrades,LensOverlay,MediaRouter,"
          + "NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,Translate";

  private static final List<String> FLAGS =
      List.of(
          "--disable-background-networking",
          "--disable-component-update",
          FEATURES_OFF,
          "--disable-gpu",
          "--disable-quic",
          "--disable-sync",
          "--enable-blink-features=ForceEagerMeasureMemory");
  private static final Playwright PLAYWRIGHT = start();
  private static final Browser BROWSER = another();

  private Chromium() {}

  public static Browser browser() {
    return BROWSER;
  }

  /**
   * One more, which the caller closes. Where none is installed, Playwright's own is used: {@code
   * scripts/test} downloads it.
   */
  public static Browser another() {
    LaunchOptions options = new LaunchOptions().setArgs(FLAGS);
    InstalledBrowsers.chromium().ifPresent(options::setExecutablePath);
    return PLAYWRIGHT.chromium().launch(options);
  }

  private static Playwright start() {
    Map<String, String> environment = Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1");
    Playwright playwright = Playwright.create(new Playwright.CreateOptions().setEnv(environment));
    Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
    return playwright;
  }
}
