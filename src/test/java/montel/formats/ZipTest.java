package montel.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import montel.formats.image.Zip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZipTest {
  @Test
  void itsDirectoryAndItsHeadersBothLeadToTheFiles(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("frames.zip");
    Zip zip = new Zip();
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(zip.entry("één.png", PngTest.picture()));
      out.write(zip.entry("two", new byte[] {1, 2}));
      out.write(zip.end());
    }
    try (ZipFile read = new ZipFile(file.toFile());
        ZipInputStream stream = new ZipInputStream(Files.newInputStream(file))) {
      assertEquals(2, read.size());
      assertArrayEquals(
          new byte[] {1, 2}, read.getInputStream(read.getEntry("two")).readAllBytes());
      assertEquals("één.png", stream.getNextEntry().getName());
      assertArrayEquals(PngTest.picture(), stream.readAllBytes());
    }
  }
}
