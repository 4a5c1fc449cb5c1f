package montel.harness;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.ServiceWorkerPolicy;
import java.util.List;

/** What a page is opened on. Sizes are in CSS pixels. */
public record Device(int width, int height, double density, boolean touch, ColorScheme scheme) {
  /** Small, so that pictures are quick, yet wide enough for the desktop's layout. */
  public static final Device LAPTOP = new Device(1280, 720, 1, false, ColorScheme.LIGHT);

  public static final Device PHONE = new Device(390, 844, 2, true, ColorScheme.LIGHT);

  public Device sized(int newWidth, int newHeight) {
    return new Device(newWidth, newHeight, density, touch, scheme);
  }

  public Device withDensity(double newDensity) {
    return new Device(width, height, newDensity, touch, scheme);
  }

  public Device withTouch() {
    return new Device(width, height, density, true, scheme);
  }

  public Device dark() {
    return new Device(width, height, density, touch, ColorScheme.DARK);
  }

  /** The service worker is off: only the tests of offline use want a copy of the site made. */
  public NewContextOptions options() {
    return new NewContextOptions()
        .setViewportSize(width, height)
        .setDeviceScaleFactor(density)
        .setHasTouch(touch)
        .setColorScheme(scheme)
        .setPermissions(List.of("clipboard-read", "clipboard-write"))
        .setServiceWorkers(ServiceWorkerPolicy.BLOCK);
  }
}
