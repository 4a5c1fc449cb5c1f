package montel.script.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.script.CompileError;
import montel.script.Diagnostics;
import montel.script.Script;
import montel.script.ScriptLimits;
import montel.script.syntax.Spelling;
import org.antlr.v4.runtime.Token;

/** Numbers a script's flags in the order of the text, and gives each its colour. */
public final class FlagTable {
  private final Diagnostics diagnostics;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> stated = new HashMap<>();

  FlagTable(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** The number of the flag that a token such as [Upper | red] sets. */
  int number(Token token) {
    String inside = token.getText().substring(1, token.getText().length() - 1);
    int bar = inside.lastIndexOf('|');
    String colour = bar < 0 ? "" : tidy(inside.substring(bar + 1));
    // Bars in pairs are a modulus in the name, as in [|z| large].
    boolean hasColour = bar >= 0 && (bar == inside.indexOf('|') || FlagColours.rgb(colour) >= 0);
    String name = tidy(hasColour ? inside.substring(0, bar) : inside);
    if (name.isEmpty()) {
      throw new CompileError(token, "A flag needs a name, as in [Upper] or [Upper | red].");
    }
    if (hasColour) {
      state(name, colour, token);
    }
    if (!names.contains(name)) {
      names.add(name);
    }
    if (names.size() > ScriptLimits.FLAGS) {
      throw new CompileError(
          token, "There are too many flags: the limit is " + ScriptLimits.FLAGS + ".");
    }
    return names.indexOf(name) + 1;
  }

  public List<Script.Flag> all() {
    Set<Integer> taken = new HashSet<>();
    names.forEach(name -> taken.add(chosen(name)));
    List<Script.Flag> flags = new ArrayList<>();
    int next = 0;
    for (String name : names) {
      int rgb = chosen(name);
      while (rgb < 0) {
        int spare = FlagColours.distinguishable(next++);
        rgb = taken.contains(spare) ? -1 : spare;
      }
      flags.add(new Script.Flag(name, rgb));
    }
    return List.copyOf(flags);
  }

  private int chosen(String name) {
    return stated.getOrDefault(name, FlagColours.rgb(name));
  }

  private void state(String name, String colour, Token token) {
    int rgb = FlagColours.rgb(colour);
    if (rgb < 0) {
      diagnostics.warn(
          token,
          "This flag's colour is not known, so it gets another."
              + Spelling.didYouMean(FlagColours.nearestName(colour))
              + " Use a name such as red, or a code such as #ff8800.");
    } else if (stated.computeIfAbsent(name, first -> rgb) != rgb) {
      diagnostics.warn(token, "This flag already has another colour, and keeps the first.");
    }
  }

  /** Without spaces at the ends, and with one plain space for each run of them. */
  private static String tidy(String text) {
    StringBuilder plain = new StringBuilder();
    boolean inSpace = true;
    for (char letter : text.toCharArray()) {
      boolean isSpace = Character.isWhitespace(letter) || Character.isSpaceChar(letter);
      if (!isSpace || !inSpace) {
        plain.append(isSpace ? ' ' : letter);
      }
      inSpace = isSpace;
    }
    return plain.toString().trim();
  }
}
