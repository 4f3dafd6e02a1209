package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Model;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tlc2.tool.impl.FastTool;
import tlc2.util.FP64;
import util.ToolIO;

/** Parses a model with SANY, and turns what SANY and TLC complain of into one line. */
final class ToolLoader {
  private ToolLoader() {}

  /** Loads the module with the file {@code model.cfg} in {@code scratch}. */
  static FastTool load(Path module, Path scratch) {
    if (!Files.isRegularFile(module)) {
      throw new SpecException("no such spec: " + module);
    }
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ToolIO.out = ToolIO.err = new PrintStream(output, true, StandardCharsets.UTF_8);
    try {
      FP64.Init();
      String name = new Model(module, "").name();
      return new FastTool(name, "model", new ModuleResolver(module, scratch));
    } catch (RuntimeException e) {
      throw new SpecException(
          Complaints.describe(
              module, output.toString(StandardCharsets.UTF_8), String.valueOf(e.getMessage())));
    } finally {
      ToolIO.out = ToolIO.err = new PrintStream(OutputStream.nullOutputStream());
    }
  }

  /** Returns the keywords in use that make TLC leave states out. */
  static List<String> reductions(FastTool tool) {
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
