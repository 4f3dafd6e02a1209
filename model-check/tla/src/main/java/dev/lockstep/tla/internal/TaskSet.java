package dev.lockstep.tla.internal;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Gives the set {@code Tasks} of a configuration another size. No member is renamed: some are left
 * out, or new ones join, and no other constant's value enters or leaves the set by that.
 */
public final class TaskSet {
  private static final Pattern NUMBERED = Pattern.compile("(\"?\\w*?)(\\d{1,9})(\"?)");

  private final Configuration config;
  private final String source;
  private final List<String> written;

  TaskSet(Configuration config, String source) {
    this.config = config;
    this.source = source;
    written =
        config
            .tasks()
            .orElseThrow(
                () ->
                    new SpecException(
                        source
                            + " has no line of the form Tasks = {...}, so the number of tasks cannot be set"));
  }

  /** Returns t1, t2 and so on. */
  public static List<String> numbered(int size) {
    return IntStream.range(0, size).mapToObj(task -> ModelValue.task(task).name()).toList();
  }

  public List<String> written() {
    return written;
  }

  public List<String> ofSize(int size) {
    List<String> members = new ArrayList<>(written);
    for (int at = members.size() - 1; at >= 0 && members.size() > size; at--) {
      // A model value is as good as the next. A number or a string may mean something.
      if (config.otherUseOf(members.get(at)).isEmpty()) {
        members.remove(at);
      } else if (!isModelValue(members.get(at))) {
        throw clash(size, "leave out", members.get(at));
      }
    }
    if (members.size() > size) {
      throw clash(size, "leave out", members.get(size));
    }
    for (int step = 1; members.size() < size; step++) {
      String next = follower(step);
      boolean named = config.otherUseOf(next).isPresent();
      if (named && !isModelValue(next)) {
        throw clash(size, "add", next);
      }
      if (!named && !members.contains(next)) {
        members.add(next);
      }
    }
    return members;
  }

  /** Says what became of the set, unless the number of tasks says it all. */
  public Optional<String> change(int size) {
    List<String> members = ofSize(size);
    boolean plain =
        written.equals(numbered(written.size()))
            && written.stream().allMatch(member -> config.otherUseOf(member).isEmpty());
    return members.equals(written) || (plain && members.equals(numbered(size)))
        ? Optional.empty()
        : Optional.of(
            "Tasks is {%s}, where the configuration has {%s}; the other constants stay."
                .formatted(String.join(", ", members), String.join(", ", written)));
  }

  /** Counts on from the last member: p3 after p2, 3 after 2, and t3 after a and b. */
  private String follower(int step) {
    String last = written.isEmpty() ? "t0" : written.get(written.size() - 1);
    Matcher parts = NUMBERED.matcher(last);
    if (parts.matches()) {
      return parts.group(1) + (Integer.parseInt(parts.group(2)) + step) + parts.group(3);
    }
    String name = "t" + (written.size() + step);
    if (last.startsWith("\"")) {
      return '"' + name + '"';
    }
    if (!isModelValue(last)) {
      throw new SpecException(source + ": cannot think of more tasks like " + last + "; add them");
    }
    // A name such as T_a gives the model value a type, which its fellows need too.
    return (last.matches("[A-Za-z]_.+") ? last.substring(0, 2) : "") + name;
  }

  private static boolean isModelValue(String member) {
    return member.matches("\\w+") && !member.matches("\\d+|TRUE|FALSE");
  }

  private SpecException clash(int size, String verb, String member) {
    return new SpecException(
        "%s: to make %d tasks it would have to %s %s, which the constant %s names; edit Tasks there"
            .formatted(source, size, verb, member, config.otherUseOf(member).orElseThrow()));
  }
}
