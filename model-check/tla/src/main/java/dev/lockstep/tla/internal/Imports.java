package dev.lockstep.tla.internal;

import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The modules that a model uses, directly or not, as far as their text tells without a parser. */
public final class Imports {
  private static final Pattern USE =
      Pattern.compile("\\bEXTENDS\\s++(\\w++(?:\\s*+,\\s*+\\w++)*+)|\\bINSTANCE\\s++(\\w++)");

  private final Map<String, ModuleText> files = new LinkedHashMap<>();
  private final Map<String, String> standIns = new LinkedHashMap<>();

  public Imports(Model model) {
    Set<String> seen = new LinkedHashSet<>(List.of(model.name()));
    Deque<String> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      read(model, open.remove())
          .ifPresent(
              text ->
                  USE.matcher(new Remarks(text).code())
                      .results()
                      .map(use -> use.group(1) != null ? use.group(1) : use.group(2))
                      .flatMap(Pattern.compile("\\s*,\\s*")::splitAsStream)
                      .filter(seen::add)
                      .forEach(open::add));
    }
  }

  private Optional<String> read(Model model, String name) {
    if (Files.isRegularFile(model.fileOf(name))) {
      ModuleText text = ModuleText.of(model, name);
      files.put(name, text);
      return Optional.of(text.text());
    }
    Optional<String> standIn = ProverModules.text(model, name);
    standIn.ifPresent(text -> standIns.put(name, text));
    return standIn;
  }

  /** Whether one composes actions, which TLC evaluates only on request. */
  public boolean composesActions() {
    return files.values().stream().anyMatch(it -> new Remarks(it.text()).code().contains("\\cdot"));
  }

  /** Returns, by name, those that are files of the user's. */
  public Map<String, ModuleText> files() {
    return files;
  }

  /** Returns, by name, the text of the {@link ProverModules} among them. */
  public Map<String, String> standIns() {
    return standIns;
  }
}
