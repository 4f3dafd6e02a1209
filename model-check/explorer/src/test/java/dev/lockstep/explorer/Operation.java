package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.vm.Mode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One instruction of a litmus test, as in {@code Wx1.rel}: a kind, a cell, a value and a mode. With
 * no mode it is opaque, or volatile if it is a fence or a read-modify-write.
 */
@SuppressWarnings("EnumOrdinal")
record Operation(char kind, int cell, int value, Mode mode) {
  /** Read, write, swap, add, compare with 0 and swap, fence, and stop if the last read saw 0. */
  static final String KINDS = "RWXACF?";

  static final String CELLS = "xyz";

  private static final Pattern FORM =
      Pattern.compile("([" + KINDS + "])([xyz]?)(\\d?)(?:\\.(\\w+))?");

  /** The names of the modes, in their order. */
  private static final List<String> MODES =
      List.of("plain", "opaque", "acq", "rel", "vol", "ll", "ss");

  /** Takes the tasks' programs, with a bar between them. */
  static List<List<Operation>> parse(String programs) {
    return Stream.of(programs.split("\\|", -1))
        .map(program -> Stream.of(program.strip().split(" +", -1)).map(Operation::of).toList())
        .toList();
  }

  private static Operation of(String text) {
    Matcher parts = FORM.matcher(text);
    assertThat(parts.matches()).as(text).isTrue();
    char kind = text.charAt(0);
    Mode mode =
        parts.group(4) != null
            ? Mode.values()[MODES.indexOf(parts.group(4))]
            : kind == 'R' || kind == 'W' ? Mode.OPAQUE : Mode.VOLATILE;
    return new Operation(
        kind, CELLS.indexOf(parts.group(2)), Integer.parseInt("0" + parts.group(3)), mode);
  }

  /** Returns a program as {@link Litmus} reads it. */
  static long encode(List<Operation> program) {
    assertThat(program).hasSizeLessThanOrEqualTo(Long.SIZE / Litmus.BITS);
    long code = 0;
    for (int i = program.size() - 1; i >= 0; i--) {
      Operation each = program.get(i);
      code =
          code << Litmus.BITS
              | (1 + KINDS.indexOf(each.kind))
              | each.mode.ordinal() << 3
              | each.cell << 6
              | each.value << 8;
    }
    return code;
  }

  boolean reads() {
    return "RXAC".indexOf(kind) >= 0;
  }

  @Override
  public String toString() {
    return kind == '?'
        ? "?"
        : kind
            + (kind == 'F' ? "" : CELLS.charAt(cell) + (kind == 'R' ? "" : "" + value))
            + "."
            + MODES.get(mode.ordinal());
  }
}
