package montel.script.syntax;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
  private static final int MAX_LENGTH = 30;

  private Spelling() {}

  /**
   * The nearest candidate within one edit, or two in a long word. A single letter gets none, as it
   * is near to everything.
   */
  public static @Nullable String nearest(String word, Collection<String> candidates) {
    if (word.length() < 2 || word.length() > MAX_LENGTH) {
      return null;
    }
    String best = null;
    int limit = word.length() > 5 ? 3 : 2;
    for (String candidate : candidates) {
      if (candidate.length() > 1 && Math.abs(candidate.length() - word.length()) < limit) {
        int distance = distance(word, candidate);
        if (distance > 0 && distance < limit) {
          best = candidate;
          limit = distance;
        }
      }
    }
    return best;
  }

  /** A sentence to append to a message; empty if there is nothing to suggest. */
  public static String didYouMean(@Nullable String suggestion) {
    return suggestion == null ? "" : " Did you mean \"" + suggestion + "\"?";
  }

  /** The Damerau–Levenshtein distance, restricted form: swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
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
    int min = Math.min(replaced, Math.min(table[i - 1][j], table[i][j - 1]) + 1);
    boolean swapped =
        i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1);
    return swapped ? Math.min(min, table[i - 2][j - 2] + 1) : min;
  }
}
