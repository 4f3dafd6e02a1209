package dev.lockstep.cli.internal.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.cli.internal.BadInputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Decodes text as editors and shells save it. */
final class TextFiles {
  private static final String MARK = "\uFEFF";

  private TextFiles() {}

  /** Takes UTF-8, or UTF-16 or UTF-32 with a byte-order mark, and any line ends. */
  static List<String> lines(byte[] bytes, String name) {
    Charset charset =
        Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .filter(each -> startsWith(bytes, MARK.getBytes(each)))
            .findFirst()
            .orElse(UTF_8);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    // A Windows tool that converts a file with CRLF again leaves two carriage returns.
    String decoded = text.flip().toString().replaceFirst("^" + MARK, "").replaceAll("\r+\n", "\n");
    int bad = malformed ? decoded.length() : decoded.indexOf(0);
    if (bad >= 0) {
      throw new BadInputException(
          name
              + ":"
              + (decoded.substring(0, bad) + ".").lines().count()
              + ": this is not "
              + charset
              + " text; save it as UTF-8");
    }
    return decoded.lines().toList();
  }

  private static boolean startsWith(byte[] bytes, byte[] start) {
    return bytes.length >= start.length
        && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
  }
}
