package dev.lockstep.tla.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.tla.SpecException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Decodes text as editors and shells save it. */
public final class SavedText {
  public static final int MAX_BYTES = 16 << 20;
  private static final String MARK = "\uFEFF";

  private static final char UNDECODED = '\uFFFD';

  private SavedText() {}

  /**
   * Reads a source, a spec or a configuration of at most {@link #MAX_BYTES}, as {@link #decode}
   * does. But bytes that are no UTF-8 pass where they cannot be in a literal: in a comment they do
   * no harm, and elsewhere the parser refuses them.
   */
  public static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new SpecException(file + " is larger than " + (MAX_BYTES >> 20) + " MiB");
      }
      return decode(withoutStrayBytes(bytes), file.toString());
    } catch (IOException e) {
      throw new SpecException(
          "cannot read " + file + ": " + (Files.exists(file) ? e.getMessage() : "no such file"));
    }
  }

  /**
   * Takes UTF-8, or UTF-16 or UTF-32 with a byte-order mark, and makes each line end a line feed.
   *
   * @throws SpecException with the name and the line, if it is anything else
   */
  public static String decode(byte[] bytes, String name) {
    Charset charset =
        Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .filter(each -> startsWith(bytes, MARK.getBytes(each)))
            .findFirst()
            .orElse(UTF_8);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    // A Windows tool that converts a file with CRLF again leaves two carriage returns.
    String decoded =
        text.flip().toString().replaceFirst("^" + MARK, "").replaceAll("\r+\n|\r", "\n");
    int bad = malformed ? decoded.length() : decoded.indexOf(0);
    if (bad >= 0) {
      throw new SpecException(
          name
              + ":"
              + (decoded.substring(0, bad) + ".").lines().count()
              + ": this is not "
              + charset
              + " text; save it as UTF-8");
    }
    return decoded;
  }

  private static byte[] withoutStrayBytes(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    boolean mayMatter =
        text.indexOf(0) >= 0
            || text.contains("\"\"\"")
            || text.lines().anyMatch(SavedText::quotesUndecoded);
    return mayMatter ? bytes : text.getBytes(UTF_8);
  }

  private static boolean quotesUndecoded(String line) {
    int quote = line.indexOf('"');
    int undecoded = line.indexOf(UNDECODED, quote);
    return (quote >= 0 && undecoded >= 0 && undecoded < line.lastIndexOf('"'))
        || line.contains("'" + UNDECODED + "'");
  }

  private static boolean startsWith(byte[] bytes, byte[] start) {
    return bytes.length >= start.length
        && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
  }
}
