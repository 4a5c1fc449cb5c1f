package montel.trim.shrink;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** Small modules, assembled from the specification. The browser tests run the real one. */
class ShrinkerTest {
  private static final String HEADER = "0061736d01000000";
  private static final String NO_NAMES = section(0, "04 6e616d65");

  /** Type 0 is [] → []. */
  private static final String TYPES = section(1, "01 600000");

  @Test
  void dropsUnreachableFunctionsAndTypesAndMergesEqualOnes() {
    String before =
        section(1, "02 60017f00 600000")
            + section(3, "04 00 01 01 01")
            + section(8, "03")
            + section(
                10,
                "04"
                    + sized("00 0b")
                    + sized("00 01 0b")
                    + sized("00 01 0b")
                    + sized("00 1001 1002 0b"));
    String after =
        TYPES
            + section(3, "02 00 00")
            + section(8, "01")
            + section(10, "02" + sized("00 01 0b") + sized("00 1000 1000 0b"));
    assertEquals(after, shrunk(before + NO_NAMES));
  }

  @Test
  void keepsConstantsBranchesImportsExportsDataAndCustomSections() {
    String code =
        "42 808080808080808080 7f 1a" // the least i64
            + "42 ffffffffffffffffff 00 1a" // the greatest
            + "41 40 1a 41 c000 1a 41 bf7f 1a" // -64, 64 and -65
            + "44 010000000000f8ff 1a" // a NaN with a payload
            + "02 40 23 00 0e 02 00 01 00 0b" // br_table
            + "1f 40 02 00 00 00 02 00 10 00 0b"; // try_table with catch and catch_all
    String module =
        TYPES
            + section(2, "03 0161 016d 02 01 01 8002  0161 0166 00 00  0161 0167 03 7f 00")
            + section(3, "01 00")
            + section(13, "01 00 00")
            + section(7, "02 0166 00 01  0174 04 00")
            + section(8, "01")
            + section(10, "01" + sized("00" + code + "0b"))
            + section(11, "01 00 41000b 03 00ff80")
            + section(0, "01 78 ff00");
    assertEquals(module, shrunk(module + NO_NAMES));
  }

  @Test
  void makesAnObjectWithOneInstruction() {
    // A struct of an i32, an f64, an externref and a reference to its own type.
    String struct = "5f 04 7f01 7c01 6f01 630001";
    String head =
        section(1, "02" + struct + "600000")
            + section(3, "01 01")
            + section(6, "01 7f 00 4107 0b")
            + section(8, "00");
    String before = "01 01 6300  fb0100 2200 2300 fb050000  2000 1a 0b";
    String after = "00  2300 440000000000000000 d072 d071 fb0000  1a 0b";
    assertEquals(
        head + section(10, "01" + sized(after)),
        shrunk(head + section(10, "01" + sized(before)) + NO_NAMES));
  }

  @Test
  void refusesWhatItDoesNotKnow() {
    String head = TYPES + section(3, "01 00") + section(8, "00");
    assertRefused("no names", head + section(10, "01" + sized("00 0b")));
    assertRefused("opcode 0x11", head + section(10, "01" + sized("00 110000 0b")) + NO_NAMES);
    assertRefused("section 4", TYPES + section(4, "01 70 00 00"));
  }

  private static void assertRefused(String cause, String sections) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> shrunk(sections)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static String shrunk(String sections) {
    byte[] module = Shrinker.shrink(HexFormat.of().parseHex(HEADER + sections));
    return HexFormat.of().formatHex(module).substring(HEADER.length());
  }

  private static String section(int id, String content) {
    return "%02x".formatted(id) + sized(content);
  }

  private static String sized(String content) {
    String digits = content.replace(" ", "");
    return "%02x".formatted(digits.length() / 2) + digits;
  }
}
