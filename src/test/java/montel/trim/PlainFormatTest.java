package montel.trim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PlainFormatTest {
  @Test
  void agreesWithTheJdkOnPlainPatterns() {
    String pattern = "%s('%s') in state %d.";
    Object[] values = {"100%s", null, -42};
    assertEquals(String.format(pattern, values), PlainFormat.format(pattern, values));
  }
}
