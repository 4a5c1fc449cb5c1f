package montel.formats.location;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import montel.base.InputException;
import montel.formats.SceneBuilder;
import montel.formats.syntax.Plist;
import montel.formats.syntax.Plist.Value;
import montel.formats.syntax.TextDecoder;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.ParsedScene;
import montel.script.Compiler;
import montel.script.Plane;
import montel.script.Script;

/** A FractalStream 1.0 document. Older ones number their keys: $1, $2 and so on. */
public final class FractalStreamFile {
  /** The window's height, which is not saved, is about this many pixels. */
  private static final int WINDOW = 512;

  /** The radii went through single precision, so further digits are noise. */
  private static final MathContext DIGITS = new MathContext(6);

  private FractalStreamFile() {}

  public static ParsedScene read(byte[] file) {
    Value root = new Plist(file).root();
    List<Value> editor = root.get("editor", "$1").elements();
    if (editor.size() < 2) {
      throw new InputException("The document holds no script.");
    }
    String text = TextDecoder.tidy(editor.get(1).text());
    SceneBuilder builder = new SceneBuilder();
    builder.set(Keys.SCRIPT, text);
    readView(root.get("session", "$2").get("current node", "$1"), builder);
    Script script = Compiler.compile(text).script();
    if (script != null) {
      if (script.plane() == Plane.DYNAMICAL) {
        builder.set(Keys.PLANE, Plane.DYNAMICAL);
      }
      readParameters(root, script, builder);
    }
    return builder.build();
  }

  private static void readView(Value view, SceneBuilder builder) {
    boolean isParameter = view.get("data.program", "$21").number() == 1;
    builder.set(Keys.PLANE, isParameter ? Plane.PARAMETER : Plane.DYNAMICAL);
    builder.set(Keys.RE, decimal(view, "data.center[0]", "$8"));
    builder.set(Keys.IM, decimal(view, "data.center[1]", "$9"));
    builder.set(
        Keys.SPAN,
        decimal(view, "data.pixelSize", "$10").multiply(BigDecimal.valueOf(WINDOW)).round(DIGITS));
    builder.set(Keys.C_RE, isParameter ? BigDecimal.ZERO : decimal(view, "data.par[0]", "$13"));
    builder.set(Keys.C_IM, isParameter ? BigDecimal.ZERO : decimal(view, "data.par[1]", "$14"));
    builder.setIterations(view.get("data.maxIters", "$18").number());
    builder.set(Keys.MAX_RADIUS, decimal(view, "data.maxRadius", "$19").round(DIGITS));
    BigDecimal minRadius = decimal(view, "data.minRadius", "$20").round(DIGITS);
    builder.set(Keys.MIN_RADIUS, minRadius);
    builder.set(Keys.EPSILON, minRadius);
  }

  /** Keeps the values that the user gave the script's defaults. A complex one is named twice. */
  private static void readParameters(Value root, Script script, SceneBuilder builder) {
    Set<String> distinct = new LinkedHashSet<>();
    for (Value name : list(root, "named variables", "$4")) {
      distinct.add(
          distinct.size() < script.parameters().size() ? name.text().toLowerCase(Locale.ROOT) : "");
    }
    List<String> names = new ArrayList<>(distinct);
    List<Value> reals = list(root, "real parts", "$5");
    List<Value> imaginaries = list(root, "imag parts", "$6");
    for (Script.Parameter parameter : script.parameters()) {
      int index = names.indexOf(parameter.name());
      if (index >= 0 && index < reals.size() && reals.get(index).isNumber()) {
        Complex saved = new Complex(reals.get(index).number(), part(imaginaries, index));
        if (saved.minus(parameter.initial().round()).abs() > 1e-6 * saved.abs()) {
          builder.set(Keys.parameter(parameter.name()), Decimal.of(saved.re(), saved.im()));
        }
      }
    }
  }

  private static double part(List<Value> parts, int index) {
    return index < parts.size() && parts.get(index).isNumber() ? parts.get(index).number() : 0;
  }

  private static List<Value> list(Value root, String... keys) {
    Value list = root.find(keys);
    return list == null || list.find("NS.objects") == null ? List.of() : list.elements();
  }

  private static BigDecimal decimal(Value view, String... keys) {
    return BigDecimal.valueOf(view.get(keys).number());
  }
}
