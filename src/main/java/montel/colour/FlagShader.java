package montel.colour;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Expr;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.scene.Samples;
import montel.script.Script;

/** Each flag's gradient: its own colour at the least count, fading towards the boundary. */
final class FlagShader implements Shader {
  private static final int MAX_FADE = 150;

  /** A colour less light than this fades to a paler one, since it cannot darken. */
  private static final double DARK = 0.3;

  private final List<Script.Flag> flags;
  private final Program program;
  private final Shading shading;
  private final int[] colours;
  private final int[] faded;

  FlagShader(ColourSettings settings) {
    flags = settings.setup().script().flags();
    program = settings.setup().program();
    shading = new Shading(settings.nearness(true), MAX_FADE);
    colours = new int[flags.size() + 1];
    faded = new int[flags.size() + 1];
    for (int number = 1; number <= flags.size(); number++) {
      colours[number] = flags.get(number - 1).rgb();
      faded[number] = Oklab.of(colours[number]).lightness() < DARK ? 0x8C8C96 : BasinShader.SHADOW;
    }
  }

  @Override
  public int rgb(Samples samples, int i) {
    int flag = samples.tags[i] & Samples.FLAG_BITS;
    int number = flag < colours.length ? flag : 0;
    return Rgb.mix(colours[number], faded[number], shading.weight(samples, i));
  }

  @Override
  public List<Legend> legends() {
    List<Legend.Entry> entries = new ArrayList<>();
    List<Statement> statements = Statements.flatten(program.body());
    for (int i = 0; i < flags.size(); i++) {
      // A flag under "par" or "dyn" belongs in one plane's legend only.
      if (statements.contains(new Assign(Variable.FLAG, Expr.number(i + 1)))) {
        entries.add(new Legend.Entry(flags.get(i).name(), flags.get(i).rgb()));
      }
    }
    return entries.isEmpty() ? List.of() : List.of(new Legend("Flags", entries, ""));
  }
}
