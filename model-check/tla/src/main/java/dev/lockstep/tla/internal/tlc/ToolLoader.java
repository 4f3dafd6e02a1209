package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.DeepStack;
import dev.lockstep.tla.internal.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import tla2sany.parser.SimpleCharStream;
import tla2sany.parser.TLAplusParserConstants;
import tla2sany.parser.TLAplusParserTokenManager;
import tla2sany.parser.Token;
import tla2sany.parser.TokenMgrError;
import tlc2.tool.impl.FastTool;
import tlc2.tool.impl.Tool;
import tlc2.util.FP64;
import util.ToolIO;

/** Parses a model with SANY, and turns what SANY and TLC complain of into one line. */
final class ToolLoader {
  private ToolLoader() {}

  /** Loads the module with the file {@code model.cfg} in {@code scratch}. */
  static FastTool load(Model model, Path scratch) {
    return quietly(
        model,
        () -> {
          refuseUnreadable(model);
          FP64.Init();
          FastTool tool = new FastTool(model.name(), "model", new ModuleResolver(model, scratch));
          model.alias().ifPresent(name -> Term.named(tool, name));
          return tool;
        });
  }

  /** TLC's own reader takes whatever is no token for the end of the configuration. */
  private static void refuseUnreadable(Model model) {
    byte[] text = (model.configForTlc() + "\n").getBytes(StandardCharsets.UTF_8);
    TLAplusParserTokenManager tokens =
        new TLAplusParserTokenManager(
            new SimpleCharStream(new ByteArrayInputStream(text), 1, 1),
            TLAplusParserConstants.SPEC);
    try {
      Token token;
      do {
        token = tokens.getNextToken();
      } while (token.kind != TLAplusParserConstants.EOF);
    } catch (TokenMgrError e) {
      throw Places.refusal("its configuration cannot be read: " + e.getMessage());
    }
  }

  /** Loads a spec with a part of the tools that prints its errors, and throws if there are any. */
  static <T> T quietly(Model model, Supplier<T> work) {
    if (!Files.isRegularFile(model.module())) {
      throw new SpecException("no such spec: " + model.module());
    }

    Statics.reset();
    Places.areIn(model);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ToolIO.out = ToolIO.err = new PrintStream(output, true, StandardCharsets.UTF_8);
    try {
      return work.get();
    } catch (SpecException e) {
      throw e;
    } catch (StackOverflowError e) {
      throw Places.refusal("it " + DeepStack.TOO_DEEP + ", or " + DeepStack.OVERFLOW);
    } catch (RuntimeException e) {
      throw Places.unreadable()
          .orElseGet(
              () ->
                  new SpecException(
                      Complaints.describe(
                          model,
                          output.toString(StandardCharsets.UTF_8),
                          String.valueOf(e.getMessage()))));
    } finally {
      ToolIO.out = ToolIO.err = new PrintStream(OutputStream.nullOutputStream());
    }
  }

  /** Returns the keywords in use that make TLC leave states out. */
  static List<String> reductions(Tool tool) {
    List<String> reductions = new ArrayList<>();
    if (!tool.getModelConfig().getSymmetry().isEmpty()) {
      reductions.add("SYMMETRY");
    }
    if (tool.getViewSpec() != null) {
      reductions.add("VIEW");
    }
    if (tool.getModelConstraints().length > 0) {
      reductions.add("CONSTRAINT");
    }
    if (tool.getActionConstraints().length > 0) {
      reductions.add("ACTION_CONSTRAINT");
    }
    return reductions;
  }
}
