package montel.ui.instruments;

import montel.ui.Workbench;

/** The instruments: cycles, special points, rays and paths. */
public final class InstrumentTools {
  private InstrumentTools() {}

  public static void install(Workbench bench) {}
}
