package dev.lockstep.tla.internal.other;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.DeepStack;
import dev.lockstep.tla.internal.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a state as TLC prints it, or as {@link Values#stateText} does. */
public final class ValueReader {
  private static final Pattern TOKEN =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|-?\\w++|<<|>>|\\|->|:>|@@|\\.\\.|/\\\\|\\S");
  private static final int MAX_INTERVAL = 1 << 20;

  private final List<String> tokens;
  private int at;
  private int depth;

  private ValueReader(String text) {
    tokens = TOKEN.matcher(text).results().map(MatchResult::group).toList();
  }

  /**
   * Returns the canonical value of each variable.
   *
   * @throws SpecException if it is no such text
   */
  public static Map<String, Object> state(String text) {
    return DeepStack.call(() -> new ValueReader(text).state());
  }

  private Map<String, Object> state() {
    Map<String, Object> state = new TreeMap<>();
    while (at < tokens.size()) {
      skips("/\\");
      String name = next();
      expect("=");
      state.put(name, Values.canonical(value()));
    }
    return state;
  }

  private Object value() {
    if (++depth > DeepStack.MAX_NESTING) {
      throw new SpecException("a value " + DeepStack.TOO_DEEP);
    }
    String token = next();
    Object value =
        switch (token) {
          case "TRUE" -> true;
          case "FALSE" -> false;
          case "<<" -> until(">>");
          case "{" -> new HashSet<>(until("}"));
          case "[" -> entries("|->", ",", "]");
          case "(" -> entries(":>", "@@", ")");
          default -> atom(token);
        };
    depth--;
    return value;
  }

  private Object atom(String token) {
    if (token.length() > 1 && token.startsWith("\"")) {
      return unquoted(token);
    }
    if (!token.matches("-?\\d+")) {
      if (!token.matches("\\w+")) {
        throw unexpected(token);
      }
      return new ModelValue(token);
    }
    int number = number(token);
    if (!skips("..")) {
      return number;
    }
    int last = number(next());
    if ((long) last - number > MAX_INTERVAL) {
      throw new SpecException("a state holds " + number + ".." + last + ", which is too large");
    }
    return new HashSet<>(IntStream.rangeClosed(number, last).boxed().toList());
  }

  private int number(String token) {
    try {
      return Integer.parseInt(token);
    } catch (NumberFormatException e) {
      throw unexpected(token);
    }
  }

  private static String unquoted(String token) {
    return Pattern.compile("(?s)\\\\(.)")
        .matcher(token.substring(1, token.length() - 1))
        .replaceAll(
            escape ->
                switch (escape.group(1)) {
                  case "n" -> "\n";
                  case "t" -> "\t";
                  case "r" -> "\r";
                  case "f" -> "\f";
                  default -> "$1";
                });
  }

  private List<Object> until(String end) {
    List<Object> values = new ArrayList<>();
    while (!skips(end)) {
      if (!values.isEmpty()) {
        expect(",");
      }
      values.add(Values.canonical(value()));
    }
    return values;
  }

  private Map<Object, Object> entries(String arrow, String separator, String end) {
    Map<Object, Object> entries = new HashMap<>();
    do {
      Object key = arrow.equals("|->") ? next() : Values.canonical(value());
      expect(arrow);
      entries.put(key, value());
    } while (skips(separator));
    expect(end);
    return entries;
  }

  private String next() {
    if (at == tokens.size()) {
      throw unexpected("its end");
    }
    return tokens.get(at++);
  }

  private boolean skips(String token) {
    boolean found = at < tokens.size() && tokens.get(at).equals(token);
    at += found ? 1 : 0;
    return found;
  }

  private void expect(String token) {
    if (!skips(token)) {
      throw unexpected(next());
    }
  }

  private static SpecException unexpected(String token) {
    return new SpecException("cannot read a state, at " + token);
  }
}
