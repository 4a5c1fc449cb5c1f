package montel.script.syntax;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
  private static final int LONGEST = 30;

  private Spelling() {}

  /** The nearest candidate within one slip, or two in a long word. Short words match anything. */
  public static @Nullable String nearest(String word, Collection<String> candidates) {
    if (word.length() < 2 || word.length() > LONGEST) {
      return null;
    }
    String best = null;
    int fewest = word.length() > 5 ? 3 : 2;
    for (String candidate : candidates) {
      if (candidate.length() > 1 && Math.abs(candidate.length() - word.length()) < fewest) {
        int slips = slips(word, candidate);
        if (slips > 0 && slips < fewest) {
          best = candidate;
          fewest = slips;
        }
      }
    }
    return best;
  }

  /** A sentence to append to a message; empty if there is nothing to suggest. */
  public static String didYouMean(@Nullable String suggestion) {
    return suggestion == null ? "" : " Did you mean \"" + suggestion + "\"?";
  }

  /** The edit distance, in which swapping two neighbours is one slip. */
  private static int slips(String a, String b) {
    int[][] table = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        table[i][j] = i == 0 || j == 0 ? i + j : cell(table, a, b, i, j);
      }
    }
    return table[a.length()][b.length()];
  }

  private static int cell(int[][] table, String a, String b, int i, int j) {
    int replaced = table[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
    int least = Math.min(replaced, Math.min(table[i - 1][j], table[i][j - 1]) + 1);
    boolean swapped =
        i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1);
    return swapped ? Math.min(least, table[i - 2][j - 2] + 1) : least;
  }
}
