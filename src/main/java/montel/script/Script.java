package montel.script;

import java.util.List;
import montel.ir.Expr;
import montel.ir.Program;
import montel.ir.Type;
import montel.maps.TypedMap;
import montel.number.Decimal;
import org.jspecify.annotations.Nullable;

/**
 * A script that has passed the checker.
 *
 * @param plane the plane it opens on; PARAMETER if it names c, and then it has both planes
 * @param z the dynamical variable: z, or in real mode the PAIR of x and y
 * @param c the parameter: c, or in real mode the PAIR of a and b
 * @param flags flag number n is at index n − 1
 * @param map the typed map that the script was made from, if any
 */
public record Script(
    Plane plane,
    Program parameterProgram,
    Program dynamicalProgram,
    Expr z,
    Expr c,
    List<Flag> flags,
    List<Parameter> parameters,
    List<Probe> probes,
    @Nullable TypedMap map) {

  /** A flag and its colour as 0xRRGGBB: the stated one, its name's, or the next in line. */
  public record Flag(String name, int rgb) {}

  /** A {@code default}, named in lower case, with its initial value as far as that is constant. */
  public record Parameter(String name, Type type, Decimal initial) {}

  /** A click tool. Its programs leave what the probe reported in the VALUE output. */
  public record Probe(
      String name, Format format, Program parameterProgram, Program dynamicalProgram) {
    /** How the reported value is shown. */
    public enum Format {
      COMPLEX,
      REAL,
      INTEGER,
      RATIONAL
    }

    public Program program(Plane in) {
      return in == Plane.PARAMETER ? parameterProgram : dynamicalProgram;
    }
  }

  public Program program(Plane in) {
    return in == Plane.PARAMETER ? parameterProgram : dynamicalProgram;
  }

  /** What the user calls c. */
  public String parameterName() {
    return map == null || map.parameter().isEmpty() ? "c" : map.parameter();
  }
}
