package dev.lockstep.tla.internal.tlc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.DeepStack;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.Translator;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pcal.PcalParams;
import util.ToolIO;

/** The {@link Translator} itself. It reads and writes no file. */
public final class PlusCalTranslator implements Translator {
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  public PlusCalTranslator(Model model) {
    Statics.reset();
    Places.areIn(model);
  }

  @Override
  public List<String> translate(List<String> lines, boolean labels) {
    List<?> translated = quietly(() -> run(lines, labels));
    return translated.stream().map(String.class::cast).toList();
  }

  private List<?> run(List<String> lines, boolean labels) {
    PcalParams.resetParams();
    PcalParams.LabelFlag = labels;
    try {
      Method method = Class.forName("pcal.trans").getMethod("performTranslation", List.class);
      method.setAccessible(true);
      if (method.invoke(null, lines) instanceof List<?> translated) {
        return translated;
      }
      throw complaint(null);
    } catch (InvocationTargetException e) {
      throw complaint(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw Internals.otherVersion(e);
    }
  }

  private SpecException complaint(@Nullable Throwable cause) {
    String said =
        output
            .toString(UTF_8)
            .replaceFirst("(?s)^.*?Unrecoverable error:\\s*--", "")
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.equals("Parsing completed."))
            .limit(4)
            .collect(Collectors.joining(" "));
    return new SpecException(said.isEmpty() ? "the translator failed with " + cause : said);
  }

  @Override
  public Optional<String> difference(String written, String fresh) {
    return quietly(() -> Translations.difference(written, fresh));
  }

  private <T> T quietly(Supplier<T> work) {
    output.reset();
    ToolIO.out = ToolIO.err = new PrintStream(output, true, UTF_8);
    try {
      return DeepStack.call(work);
    } finally {
      ToolIO.out = ToolIO.err = new PrintStream(OutputStream.nullOutputStream());
    }
  }
}
